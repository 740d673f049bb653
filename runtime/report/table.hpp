// Rows of cells, written as aligned text, as CSV or as HTML.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::report {

enum class Align : std::uint8_t { left, right };

struct Column {
  std::string title;
  Align align = Align::left;
};

/// Cells hold raw text: each writer escapes them. A short row ends in empty cells.
struct Grid {
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;

  [[nodiscard]] std::vector<std::string> titles() const;

  /// Removes the columns in which every cell is empty.
  void drop_empty_columns();
};

/// One line for the titles, unless none has any, and one for each row. To keep within `width`,
/// the longest texts run on below their row, which then has line ends in it.
[[nodiscard]] std::vector<std::string> text_lines(const Grid& grid, std::size_t width = SIZE_MAX);
[[nodiscard]] std::string to_text(const Grid& grid);

/// With CRLF line ends. It starts with a BOM if Excel needs one to read it as UTF-8.
[[nodiscard]] std::string to_csv(const Grid& grid);

/// The `<td>` or `<th>` elements of one row, for a table that has more in it.
[[nodiscard]] std::string html_cells(const Grid& grid, const std::vector<std::string>& row,
                                     std::string_view tag);

/// A `<table>` element.
[[nodiscard]] std::string to_html(const Grid& grid);

} // namespace ppl::report

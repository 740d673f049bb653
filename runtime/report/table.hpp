// Rows of cells, written as aligned text, as CSV or as HTML.
#pragma once

#include <cstdint>
#include <string>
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

  /// Removes the columns in which every cell is empty.
  void drop_empty_columns();
};

/// One line for the titles, unless none has any, and one for each row.
[[nodiscard]] std::vector<std::string> text_lines(const Grid& grid);
[[nodiscard]] std::string to_text(const Grid& grid);

/// With CRLF line ends. It starts with a BOM if Excel needs one to read it as UTF-8.
[[nodiscard]] std::string to_csv(const Grid& grid);

/// A `<table>` element.
[[nodiscard]] std::string to_html(const Grid& grid);

} // namespace ppl::report

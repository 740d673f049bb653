// The cells of one sheet, whichever kind of file they came from.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"
#include "tools/import/sheet/titles.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::importer {

inline constexpr std::size_t max_cells = 2'000'000;
inline constexpr std::size_t max_unpacked_bytes = std::size_t{64} << 20U;

/// How an .xls file starts, and also an .xlsx file that has a password.
inline constexpr std::string_view old_workbook_mark = "\xD0\xCF\x11\xE0";

struct Cell {
  std::size_t row = 0;    ///< From 1.
  std::size_t column = 0; ///< From 0.
  std::string text;       ///< As the spreadsheet shows it, after `tidy`.
  Span span;
  std::optional<double> number; ///< A workbook's own value, which it may show rounded.
  /// In minutes, where a workbook's format settles what a time means: `[h]:mm`, `[m]`, `h:mm:ss`.
  std::optional<double> duration;
  bool is_date = false;
  bool is_error = false;
  bool from_above = false; ///< It repeats the cell above, with which it is merged.
  std::size_t width = 1;   ///< The columns over which it is merged.
};

/// Only cells that hold something, from left to right. It is never empty.
using Row = std::vector<Cell>;

[[nodiscard]] Span span_of(const Row& row);
[[nodiscard]] bool same_texts(const Row& one, const Row& other);

struct Sheet {
  FileId file = FileId::none;
  std::vector<Row> rows;
  char separator = 0;              ///< 0 in a workbook.
  std::vector<std::size_t> widths; ///< In CSV, the cells of each row, blank ones included.
  ColumnChoices choices;           ///< Their titles count as known.
};

/// Finds the separator that gives the best header, unless a `sep=` line names it.
[[nodiscard]] std::optional<Sheet> read_csv(const SourceFile& file, ColumnChoices choices,
                                            DiagnosticSink& sink);

/// With no name, reads the first visible sheet that has the chosen titles, or a header. So that
/// diagnostics can quote a row, `sources` gets a file that has each on the line of its number.
[[nodiscard]] std::optional<Sheet> read_xlsx(const std::string& path, std::string_view bytes,
                                             const std::optional<std::string>& name,
                                             ColumnChoices choices, SourceManager& sources,
                                             DiagnosticSink& sink);

/// `A` for 0, `AA` for 26.
[[nodiscard]] std::string column_letters(std::size_t column);

/// In NFC, with no stray spaces, blank lines or invisible characters, and with none of the guards
/// that keep a spreadsheet from reading text as a formula.
[[nodiscard]] std::string tidy(std::string_view text);

/// With a space for each line end.
[[nodiscard]] std::string one_line(std::string text);

} // namespace ppl::importer

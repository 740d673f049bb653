#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/columns.hpp"
#include "tools/import/sheet/doubts.hpp"
#include "tools/import/sheet/header_rows.hpp"
#include "tools/import/sheet/workbook.hpp"

#include <algorithm>

namespace ppl::importer {
namespace {

/// Adds the sheet's text to the sources, and gives each cell its place in it.
void locate(Sheet& sheet, const std::string& path, SourceManager& sources, DiagnosticSink& sink) {
  std::string text;
  std::size_t line = 1;
  for (Row& row : sheet.rows) {
    text.append(row.front().row - line, '\n');
    line = row.front().row;
    for (Cell& cell : row) {
      text += &cell == &row.front() ? "" : " | ";
      cell.span.begin = static_cast<std::uint32_t>(text.size());
      text += one_line(cell.text);
      cell.span.end = static_cast<std::uint32_t>(text.size());
    }
  }
  sheet.file = sources.add(path, std::move(text), sink).id();
  for (Row& row : sheet.rows) {
    for (Cell& cell : row) {
      cell.span.file = sheet.file;
    }
  }
}

Worksheet read_with_header(Workbook& workbook, const SheetEntry& entry) {
  Worksheet worksheet = workbook.read(entry);
  join_header_rows(worksheet.sheet);
  return worksheet;
}

Worksheet named_sheet(Workbook& workbook, const std::string& name) {
  std::vector<std::string> names;
  for (const SheetEntry& entry : workbook.sheets()) {
    if (fold_case(entry.name) == fold_case(tidy(name))) {
      return read_with_header(workbook, entry);
    }
    names.push_back(in_quotes(entry.name));
  }
  throw WorkbookError{codes::unknown_sheet, "the workbook has no sheet " + in_quotes(name) +
                                                "; it has " + some_of(names)};
}

/// Also lists each visible sheet that has a whole header.
Worksheet likeliest_sheet(Workbook& workbook, std::vector<std::string>& complete) {
  Worksheet best;
  std::size_t best_score = 0;
  for (const SheetEntry& entry : workbook.sheets()) {
    Worksheet worksheet = entry.visible ? read_with_header(workbook, entry) : Worksheet{};
    const HeaderRow header = find_header(worksheet.sheet);
    if (complete.empty() &&
        (header.complete || header.known_columns > best_score || best.sheet.rows.empty())) {
      best = std::move(worksheet);
      best_score = header.known_columns;
    }
    if (header.complete) {
      complete.push_back(in_quotes(entry.name));
    }
  }
  return best;
}

} // namespace

std::optional<Sheet> read_xlsx(const std::string& path, std::string_view bytes,
                               const std::optional<std::string>& name, SourceManager& sources,
                               DiagnosticSink& sink) {
  try {
    if (bytes.starts_with(old_workbook_mark)) {
      throw WorkbookError{codes::unreadable_workbook,
                          "this is an old .xls workbook, or one with a password; save it as .xlsx "
                          "with no password, or as CSV"};
    }
    if (!bytes.starts_with("PK")) {
      throw WorkbookError{codes::unreadable_workbook,
                          "this is no .xlsx workbook, whatever its name says"};
    }
    Workbook workbook{bytes};
    std::vector<std::string> complete;
    Worksheet worksheet = name ? named_sheet(workbook, *name) : likeliest_sheet(workbook, complete);
    Sheet& sheet = worksheet.sheet;
    locate(sheet, path, sources, sink);
    report_doubts(worksheet, sink);
    if (complete.size() > 1) {
      sink.report(codes::several_sheets, {sheet.file},
                  "only sheet " + complete.front() + " is read, but there are operations in " +
                      some_of(std::span{complete}.subspan(1)) + " too")
          .with_help("pick one with --sheet");
    }
    return std::move(sheet);
  } catch (const WorkbookError& error) {
    sink.report(error.code(), {sources.add(path, "", sink).id()}, error.what());
    return std::nullopt;
  }
}

} // namespace ppl::importer

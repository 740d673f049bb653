#include "tools/import/sheet/doubts.hpp"

#include "support/text.hpp"
#include "support/unreachable.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

namespace ppl::importer {
namespace {

struct DoubtWording {
  const char* message;
  const char* help;
};

DoubtWording wording_of(Doubt::Kind kind) {
  switch (kind) {
  case Doubt::Kind::struck:
    return {"has text that is struck through, but it is read all the same",
            "delete what no longer applies"};
  case Doubt::Kind::struck_by_rule:
    return {"may be struck through by conditional formatting, but it is read all the same",
            "delete what no longer applies"};
  case Doubt::Kind::hidden_row:
    return {"is hidden or filtered out, but it is read all the same",
            "delete what does not belong to the part"};
  case Doubt::Kind::hidden_column:
    return {"is hidden, but it is read all the same", "delete it, if it no longer applies"};
  case Doubt::Kind::stale_formula:
    return {"has a formula whose saved value may be out of date",
            "open the workbook in a spreadsheet, calculate it, and save it again"};
  case Doubt::Kind::lost_format:
    return {"has a number whose format is missing, so it could be a date or a count of days",
            "open the workbook in a spreadsheet, check the cell, and save it again"};
  case Doubt::Kind::merged_across:
    return {"has a cell that is merged across several titles, but it is read only under the first",
            "unmerge it, and fill in each column"};
  }
  unreachable("a doubt has no kind");
}

/// Where one kind of doubt arises.
struct DoubtPlaces {
  Span first;
  std::vector<std::string> names;
};

Row::const_iterator cell_from(const Row& row, std::size_t column) {
  return std::ranges::lower_bound(row, column, {}, &Cell::column);
}

} // namespace

void report_doubts(const Worksheet& worksheet, DiagnosticSink& sink) {
  const HeaderRow found = find_header(worksheet.sheet);
  const std::span<const Row> rows = std::span{worksheet.sheet.rows}.subspan(found.index);
  if (rows.empty()) {
    return;
  }
  std::array<DoubtPlaces, static_cast<std::size_t>(Doubt::Kind::merged_across) + 1> places;
  const auto add = [&](Doubt::Kind kind, Span span, std::string name) {
    DoubtPlaces& place = places[static_cast<std::size_t>(kind)];
    place.first = place.names.empty() ? span : place.first;
    if (place.names.empty() || place.names.back() != name) {
      place.names.push_back(std::move(name));
    }
  };
  const Row& header = rows.front();
  for (const Cell& title : header) {
    if (worksheet.hidden_columns[title.column] &&
        is_known_title(title.text, worksheet.sheet.choices)) {
      add(Doubt::Kind::hidden_column, title.span, "column " + column_letters(title.column));
    }
  }
  for (const auto [kind, number, column] : worksheet.doubts) {
    const auto row = std::ranges::lower_bound(rows, number, {},
                                              [](const Row& each) { return each.front().row; });
    if (row == rows.end() || row->front().row != number) {
      continue;
    }
    if (const auto cell = cell_from(*row, column); cell != row->end() && cell->column == column) {
      add(kind, cell->span, fmt::format("row {}", number));
    }
  }
  for (const Row& row : rows.subspan(1)) {
    for (const Cell& cell : row) {
      // A row of one cell is a heading or a remark.
      if (cell.width > 1 && row.size() > 1 &&
          cell_from(header, cell.column + 1) != cell_from(header, cell.column + cell.width)) {
        add(Doubt::Kind::merged_across, cell.span, fmt::format("row {}", cell.row));
      }
    }
  }
  for (std::size_t kind = 0; kind < places.size(); ++kind) {
    if (const std::span<const std::string> names = places[kind].names; !names.empty()) {
      const DoubtWording wording = wording_of(static_cast<Doubt::Kind>(kind));
      Diagnostic& warning = sink.report(codes::doubtful_cell, places[kind].first,
                                        names.front() + ' ' + wording.message);
      warning.with_help(wording.help);
      if (names.size() > 1) {
        warning.with_note({}, "the same goes for " + some_of(names.subspan(1)));
      }
    }
  }
}

} // namespace ppl::importer

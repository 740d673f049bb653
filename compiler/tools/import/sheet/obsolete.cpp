// Rows that an export keeps, though they no longer apply.
#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/body.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace ppl::importer {
namespace {

constexpr std::string_view obsolete_words =
    " obsolete inactive notactive deleted removed disabled archived cancelled canceled void voided "
    "superseded expired retired discontinued donotuse notused ";
constexpr std::string_view live_words =
    " active live current valid enabled released certified approved ok new open planned pending "
    "ready started inprogress workinprogress complete completed done ";

/// ERPNext says whether a part is active only in the row that names it, the first of its rows.
bool is_of_part(const Column& column, const Columns& columns) {
  const Column* part = columns[Field::part];
  return column.field == Field::status && part != nullptr &&
         std::ranges::equal(column.cells, part->cells, {}, &Cell::row, &Cell::row);
}

/// Nothing if it is not clear. Under a plain `Status`, `0` and `N` are codes that could mean
/// anything.
std::optional<bool> says_obsolete(const Cell& cell, const Column& column) {
  const std::string word = joined(words_of(cell.text), "");
  const std::optional<bool> tick = yes_or_no(cell.text);
  if (is_placeholder(cell.text) && !tick) {
    return false;
  }
  if (is_among(word, live_words) || is_among(word, obsolete_words)) {
    return is_among(word, obsolete_words);
  }
  if (column.field == Field::obsolete) {
    return tick.value_or(true);
  }
  const bool holds_codes =
      !column.is_chosen && (column.key.ends_with("status") || column.key == "state");
  return tick && !holds_codes ? std::optional{!*tick} : std::nullopt;
}

/// In a feature, a blank cell would be filled from the wrong row.
void check_row_below(const Row& skipped, const Row& row, const Columns& columns) {
  const std::string feature = columns.text(row, Field::feature_number);
  if (columns[Field::feature_number] == nullptr ||
      (!feature.empty() && feature != columns.text(skipped, Field::feature_number))) {
    return;
  }
  for (const Field field :
       {Field::feature_number, Field::machines, Field::tools, Field::directions}) {
    if (columns.cell(skipped, field) != nullptr && columns.cell(row, field) == nullptr) {
      columns.report(codes::blank_cell, Columns::blank(row, *columns[field]),
                     "the cell is blank, and the row above it, which would fill it, is skipped");
    }
  }
}

void skip_marked_rows(std::vector<PartRows>& parts, const Column& column, const Columns& columns) {
  const bool runs_on = is_of_part(column, columns);
  const Cell* first = nullptr;
  const Cell* unclear = nullptr;
  std::vector<std::string> numbers;
  for (PartRows& part : parts) {
    const Cell* cell = nullptr;
    const Row* skipped = nullptr;
    for (const Row* row : std::exchange(part.rows, {})) {
      cell = runs_on && column.in(*row) == nullptr ? cell : column.in(*row);
      const std::optional<bool> obsolete = cell == nullptr ? false : says_obsolete(*cell, column);
      unclear = unclear == nullptr && !obsolete.has_value() ? cell : unclear;
      if (obsolete.value_or(false)) {
        first = first == nullptr ? cell : first;
        numbers.push_back(std::to_string(row->front().row));
        skipped = row;
        continue;
      }
      if (skipped != nullptr) {
        check_row_below(*std::exchange(skipped, nullptr), *row, columns);
      }
      part.rows.push_back(row);
    }
  }
  if (first != nullptr) {
    columns
        .report(codes::skipped_row, *first,
                numbers.size() == 1
                    ? "the row is skipped, as it is no longer in use"
                    : fmt::format("rows {} are skipped, as they are no longer in use",
                                  some_of(numbers)))
        .with_help("to read every row, give " + column.flag("ignore"));
  }
  if (unclear != nullptr) {
    columns
        .report(codes::doubtful_cell, *unclear,
                in_quotes(unclear->text) + " is not a known status, so such rows are read")
        .with_help("delete those that no longer apply, and give " + column.flag("ignore"));
  }
}

/// Such as `DELETED, see ECO 114`. It may also be work on something that is obsolete.
void check_description(const Cell* cell, const Columns& columns) {
  const Words words = cell == nullptr ? Words{} : words_of(cell->text);
  if (!words.empty() &&
      (is_among(words.front(), obsolete_words) || is_among(words.back(), obsolete_words))) {
    columns
        .report(codes::doubtful_cell, *cell,
                in_quotes(cell->text) + " may no longer apply, but the row is read all the same")
        .with_help("delete what no longer applies");
  }
}

} // namespace

void skip_obsolete_rows(std::vector<PartRows>& parts, const Columns& columns) {
  for (const Column* column : columns.all()) {
    if (column->field == Field::status || column->field == Field::obsolete) {
      skip_marked_rows(parts, *column, columns);
    }
  }
  std::erase_if(parts, [](const PartRows& part) { return part.rows.empty(); });
  for (const PartRows& part : parts) {
    for (const Row* row : part.rows) {
      check_description(columns.cell(*row, Field::description), columns);
      check_description(columns.cell(*row, Field::operation), columns);
    }
  }
  if (parts.empty()) {
    columns.sink().report(codes::blank_cell, columns.header().front().span,
                          "every row below the header is skipped");
  }
}

} // namespace ppl::importer

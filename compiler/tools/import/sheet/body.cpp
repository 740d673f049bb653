#include "tools/import/sheet/body.hpp"

#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/labels.hpp"
#include "tools/import/sheet/steps.hpp"
#include "tools/import/sheet/title_block.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

namespace ppl::importer {
namespace {

/// What a spreadsheet shows for a formula that failed, in any language: `#NAME?`, `#WERT!`.
bool shows_error(std::string_view text) {
  const bool marked = text.ends_with('?') || text.ends_with('!') || text == "#N/A" ||
                      text == "#NV" || text == "#N/D" || (text.size() > 2 && text.ends_with('#'));
  return (text.starts_with('#') && marked && text.find(' ') == std::string_view::npos) ||
         (text.starts_with("Err:") && all_digits(text.substr(4)));
}

bool is_prose(Field field) {
  return is_one_of(field, {Field::description, Field::feature_description, Field::part_description,
                           Field::machine_description, Field::tool_description, Field::note,
                           Field::info, Field::routing, Field::obsolete});
}

bool report_if_spoilt(const Cell& cell, Field field, const Columns& columns) {
  if (cell.is_error && cell.text.starts_with('=')) {
    columns
        .report(codes::bad_cell, cell,
                "the formula " + in_quotes(cell.text) + " has no saved value")
        .with_help("open the workbook in a spreadsheet, and save it again");
  } else if (cell.is_error || shows_error(cell.text)) {
    columns
        .report(codes::bad_cell, cell,
                "the cell shows the spreadsheet's error " + in_quotes(cell.text))
        .with_help(field == Field::directions
                       ? "a spreadsheet takes +z or -z for a formula: type Z+ or Z-"
                       : "fix the formula, or type the value");
  } else if (cell.is_date && !is_prose(field)) {
    columns.report(codes::bad_cell, cell, "the cell holds the date " + in_quotes(cell.text))
        .with_help("a spreadsheet takes 1-2 or 1.5 for a date: format the cell as text, and type "
                   "it again");
  } else {
    return false;
  }
  return true;
}

bool report_if_spoilt(const Row& row, const Sheet& sheet, const Columns& columns) {
  // In CSV, a list with no quotes pushes the cells after it to the right.
  if (sheet.separator != 0 && row.back().column >= sheet.widths[columns.header_index()]) {
    columns.report(codes::bad_cell, row.back(), "the row has more cells than the header")
        .with_help(
            "put quotes around a cell that holds the separator, or give this column a title");
    return true;
  }
  bool spoilt = false;
  for (const Column* column : columns.all()) {
    const Cell* cell = column->in(row);
    spoilt |= cell != nullptr && report_if_spoilt(*cell, column->field, columns);
  }
  return spoilt;
}

bool says_total(const Cell& cell) {
  constexpr std::string_view totals = " total totals subtotal subtotals sum summe gesamt "
                                      "gesamtzeit gesamtsumme zwischensumme totale "
                                      "totaal suma 合计 合計 总计 小计 小計 итого всего ";
  constexpr std::size_t longest = 80;
  const Words words = cell.text.size() > longest ? Words{} : words_of(cell.text);
  return !words.empty() &&
         (is_among(words.front(), totals) || is_among(words.back(), totals) ||
          (words.size() > 1 && words[1] == "total" && is_among(words[0], " grand sub ")));
}

/// `Approved by:` or `Page 1 of 2`, whatever stands beside it.
bool is_footer(const Cell& cell) {
  const Words words = words_of(cell.text);
  return words.size() > 1 &&
         ((words[0] == "page" && all_digits(words[1])) ||
          (words[1] == "by" && is_among(words[0], " prepared approved checked issued planned "
                                                  "reviewed released printed created ")));
}

/// A total or a remark: it has no candidates, and no name but the words that say so.
const Cell* summary_in(const Row& row, const Columns& columns) {
  const Column* labels = columns.labels();
  const Cell* label = labels == nullptr ? nullptr : labels->in(row);
  if (is_footer(row.front())) {
    return &row.front();
  }
  for (const Field field : {Field::machines, Field::tools, Field::directions}) {
    const Cell* cell = columns.cell(row, field);
    if (cell != nullptr && !is_placeholder(cell->text) &&
        ((label != nullptr && !says_total(*label) && !label->from_above) || !says_total(*cell))) {
      return nullptr;
    }
  }
  if (label != nullptr && !says_total(*label) && !is_placeholder(label->text)) {
    const bool is_remark = row.size() == 1 && columns[Field::feature_number] == nullptr &&
                           columns.layout() == Layout::routing && !starts_with_digit(label->text) &&
                           !is_step_number(label->text) && mostly(*labels, is_step_number);
    return is_remark ? label : nullptr;
  }
  const auto total = std::ranges::find_if(row, says_total);
  if (total != row.end()) {
    return &*total;
  }
  // A heading, or a description that runs on from the row above.
  const bool is_text = row.size() == 1 && label == nullptr && columns.layout() == Layout::routing &&
                       columns[Field::feature_number] == nullptr &&
                       columns.cell(row, Field::description) != nullptr;
  return is_text ? &row.front() : nullptr;
}

void replace_dittos(Row& row, const Row* above, const Columns& columns) {
  for (const Column* column : columns.all()) {
    const Cell* cell = column->in(row);
    if (cell == nullptr || column->field == Field::info || !is_ditto(cell->text)) {
      continue;
    }
    const auto at = row.begin() + (cell - row.data());
    if (above == nullptr) {
      columns.report(codes::bad_cell, *cell,
                     in_quotes(cell->text) + " repeats the row above, but there is none");
    } else if (const Cell* source = column->in(*above)) {
      Cell copy = *source;
      copy.row = cell->row;
      copy.span = cell->span;
      copy.from_above = false;
      *at = std::move(copy);
    } else {
      at->text.clear();
    }
  }
}

/// A column that numbers the rows, which some sheets call `Item` or `Routing ID`.
bool numbers_rows(const Column& column, const Rows& rows, const Columns& columns) {
  const Column* labels = columns.labels();
  std::set<std::string> values;
  std::set<std::string> steps;
  for (const Row* row : rows) {
    const Cell* value = column.in(*row);
    const Cell* step = labels == nullptr ? value : labels->in(*row);
    if (value == nullptr || step == nullptr || !values.insert(value->text).second ||
        (column.field == Field::part &&
         (!steps.insert(step->text).second || !all_digits(value->text)))) {
      return false;
    }
  }
  return rows.size() > 1 && !column.is_chosen;
}

/// A blank cell continues the one above.
std::vector<PartRows> split_by(const Rows& rows, const std::vector<const Column*>& keys) {
  std::vector<PartRows> parts;
  std::map<std::string, std::size_t> places;
  std::vector<std::string> values(keys.size());
  for (const Row* row : rows) {
    std::string label;
    for (std::size_t index = 0; index < keys.size(); ++index) {
      const Cell* cell = keys[index]->in(*row);
      // Only the first key runs on: a blank revision or method is one of its own.
      values[index] = cell != nullptr
                          ? one_line(cell->text)
                          : (index == 0 || keys[0]->in(*row) == nullptr ? values[index] : "");
      label += (label.empty() || values[index].empty() ? "" : " ") + values[index];
    }
    const std::size_t place = places.emplace(joined(values, "\n"), parts.size()).first->second;
    if (place == parts.size()) {
      parts.push_back({label});
    }
    parts[place].rows.push_back(row);
  }
  return parts;
}

/// Whether these are whole routings for one part, each with its own step 10.
bool repeat_steps(const std::vector<PartRows>& routings, const Columns& columns) {
  const Column* labels = columns.labels() != nullptr ? columns.labels() : columns[Field::machines];
  std::map<std::string, std::size_t> owners;
  bool repeats = false;
  bool has_sequence = false;
  for (std::size_t index = 0; index < routings.size(); ++index) {
    const Cell* first = labels->in(*routings[index].rows.front());
    for (const Row* row : routings[index].rows) {
      if (const Cell* cell = labels->in(*row)) {
        repeats |= owners.emplace(cell->text, index).first->second != index;
        has_sequence |= first != nullptr && cell->text != first->text;
      }
    }
  }
  return repeats && has_sequence;
}

} // namespace

Rows read_body(Sheet& sheet, const Columns& columns) {
  Rows rows;
  for (Row& row : std::span{sheet.rows}.subspan(columns.header_index() + 1)) {
    // A long table repeats its header on each printed page.
    if (columns.sink().full() || starts_title_block(row, columns) ||
        same_texts(row, columns.header()) ||
        std::ranges::none_of(columns.all(),
                             [&](const Column* column) { return column->in(row); })) {
      continue;
    }
    if (const Cell* summary = summary_in(row, columns)) {
      columns.report(codes::skipped_row, *summary,
                     fmt::format("the row is skipped, as {} looks like a {}",
                                 in_quotes(summary->text),
                                 says_total(*summary) ? "total" : "remark"));
    } else if (!report_if_spoilt(row, sheet, columns)) {
      replace_dittos(row, rows.empty() ? nullptr : rows.back(), columns);
      rows.push_back(&row);
    }
  }
  return rows;
}

std::vector<PartRows> split_parts(const Rows& rows, const Columns& columns) {
  std::vector<const Column*> names;
  std::vector<const Column*> routings;
  for (const Column* column : columns.all()) {
    if (column->field != Field::part && column->field != Field::routing) {
      continue;
    }
    if (numbers_rows(*column, rows, columns)) {
      columns
          .report(codes::ignored_column, *column->title,
                  "this is ignored, as it only numbers the rows")
          .with_help("if each row is a part, give " + column->flag("part"));
    } else {
      (column->field == Field::part ? names : routings).push_back(column);
    }
  }
  if (names.empty()) {
    const auto first = std::ranges::find_if(routings, [](const Column* column) {
      return column->key.find("rev") == std::string::npos &&
             column->key.find("version") == std::string::npos;
    });
    names.assign(first, first + (first == routings.end() ? 0 : 1));
    std::erase_if(routings,
                  [&](const Column* column) { return std::ranges::count(names, column) > 0; });
  }
  routings.insert(routings.begin(), names.begin(), names.end());
  std::vector<PartRows> parts;
  std::map<std::string, std::string> spellings;
  for (PartRows& part : split_by(rows, names)) {
    if (!names.empty() && part.label.empty() && !names[0]->cells.empty()) {
      columns.report(codes::blank_cell, Columns::blank(*part.rows.front(), *names[0]),
                     "the cell is blank, and no row above it names a part");
    } else if (const auto [twin, added] = spellings.emplace(near_key(part.label), part.label);
               !added) {
      columns
          .report(codes::doubtful_label, *names[0]->in(*part.rows.front()),
                  fmt::format("{} and {} are nearly the same, but are read as two parts",
                              in_quotes(part.label), in_quotes(twin->second)))
          .with_help("if they are one, spell them alike");
    }
    const std::string description = columns.text(*part.rows.front(), Field::part_description);
    std::vector<PartRows> split = split_by(part.rows, routings);
    if (!repeat_steps(split, columns) && std::ranges::none_of(routings, [&](const Column* column) {
          return column->is_chosen && column->field == Field::routing;
        })) {
      split.clear();
      split.push_back(std::move(part));
    }
    for (PartRows& routing : split) {
      routing.description = description;
      parts.push_back(std::move(routing));
    }
  }
  return parts;
}

} // namespace ppl::importer

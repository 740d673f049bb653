#include "tools/import/sheet/header_rows.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/sheet/columns.hpp"
#include "tools/import/sheet/units.hpp"

#include <algorithm>

namespace ppl::importer {
namespace {

std::string without_brackets(std::string text) {
  std::erase_if(text, [](char byte) {
    return std::string_view{"()[]"}.find(byte) != std::string_view::npos;
  });
  return text;
}

/// All from the first word that belongs to a unit: `hours per 100` of `Standard hours per 100`.
std::string unit_part(const std::string& title) {
  constexpr std::size_t longest = 100;
  const std::string text = without_brackets(one_line(clip(title, longest)));
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of(" _/,", at), text.size());
    const std::string word = ascii_lower(text.substr(at, end - at));
    if (word == "per" || minutes_in(word) > 0) {
      // The `pcs` of `pcs/h` and of `pcs per hour` is part of it.
      const bool is_rate = at > 1 && (word == "per" || text[at - 1] == '/');
      return text.substr(is_rate ? text.rfind(' ', at - 2) + 1 : at);
    }
    at = end + 1;
  }
  return "";
}

bool is_only_a_unit(const std::string& text) {
  const bool bracketed = text.starts_with('(') || text.starts_with('[');
  const std::string_view rest = text.starts_with("in ") ? text.data() + 3 : text.data();
  return bracketed || unit_part(text) == rest;
}

/// What a row of units has where there is none.
bool is_unit_filler(const Cell& cell) {
  const std::string text = ascii_lower(without_brackets(cell.text));
  return text == "-" || text == "–" || text == "unit" || text == "units";
}

bool looks_like_data(const Cell& cell) {
  return !cell.from_above && (cell.number || cell.is_date || is_digit(cell.text.front()));
}

/// What stands above a cell of the lower row.
struct TitleAbove {
  const Cell* cell = nullptr;
  bool is_group = false; ///< It is the title of several columns.
};

/// A title reaches as far as it is merged. CSV has no merges, so one that has a part under it also
/// reaches over the parts that follow, up to the next title.
std::vector<TitleAbove> titles_above(const Row& upper, const Row& lower) {
  std::vector<TitleAbove> above(lower.size());
  for (std::size_t index = 0; index < lower.size(); ++index) {
    const std::size_t column = lower[index].column;
    const auto next = std::ranges::upper_bound(upper, column, {}, &Cell::column);
    const Cell* top = next == upper.begin() ? nullptr : &*std::prev(next);
    if (top != nullptr && column < top->column + top->width) {
      above[index] = {top, top->width > 1};
    } else if (top != nullptr && top->width == 1 && index > 0 && above[index - 1].cell == top &&
               lower[index - 1].column + 1 == column && !lower[index - 1].from_above &&
               !is_only_a_unit(lower[index - 1].text)) {
      above[index - 1] = above[index] = {top, true};
    }
  }
  return above;
}

struct JoinedTitle {
  std::string text;
  bool makes_sense = false; ///< The two belong together, as a title and a value would not.
};

JoinedTitle join_titles(const std::string& top, const std::string& part, bool is_group,
                        ColumnChoices choices) {
  const bool top_is_known = is_known_title(top, choices);
  const std::string with_unit = top + " (" + without_brackets(part) + ")";
  if (top_is_known && is_only_a_unit(part)) {
    return {with_unit, true};
  }
  const std::string top_first = top + ' ' + part;
  const std::string part_first = part + ' ' + top;
  for (const std::string& both : {top_first, part_first}) {
    if (is_known_title(both, choices) && !is_only_a_unit(top)) {
      return {both, true};
    }
  }
  if ((is_group || !top_is_known) && is_known_title(part, choices)) {
    const std::string unit = unit_part(top);
    return {unit.empty() ? part : part + " (" + unit + ")", is_group || !unit.empty()};
  }
  return {top_is_known && !is_group ? with_unit : top + ' ' + part};
}

/// Two rows as one, and what speaks for and against that.
struct JoinedRow {
  Row row;
  bool is_merged = false;
  bool has_sense = false;
  bool has_data = false;
};

/// Below a header, each cell must belong to the title above it. Above a header, a title block may
/// stand, so what does not belong is left out.
JoinedRow join_rows(const Row& upper, const Row& lower, bool upper_is_header,
                    ColumnChoices choices) {
  JoinedRow joined;
  joined.is_merged = std::ranges::any_of(lower, [&](const Cell& cell) {
    return cell.from_above && is_known_title(cell.text, choices);
  });
  joined.has_sense = upper_is_header && std::ranges::all_of(lower, is_unit_filler);
  const bool keeps_upper = upper_is_header || joined.is_merged;
  const std::vector<TitleAbove> above = titles_above(upper, lower);
  auto next = upper.begin();
  const auto add_upper_before = [&](std::size_t column) {
    for (; next != upper.end() && next->column < column; ++next) {
      if (keeps_upper || is_known_title(next->text, choices)) {
        joined.row.push_back(*next);
      }
    }
  };
  for (std::size_t index = 0; index < lower.size(); ++index) {
    Cell cell = lower[index];
    const auto [top, is_group] = above[index];
    const bool is_first = cell.column <= (upper_is_header ? upper : lower).front().column;
    if (upper_is_header && is_unit_filler(cell)) {
      continue;
    }
    add_upper_before(cell.column);
    next += next != upper.end() && next->column == cell.column ? 1 : 0;
    joined.has_data |= upper_is_header && looks_like_data(cell);
    const bool is_banner =
        top != nullptr && !keeps_upper && is_group && top->column <= lower.front().column;
    if (top != nullptr && !cell.from_above && !is_banner) {
      const JoinedTitle title = join_titles(top->text, cell.text, is_group, choices);
      // A lone `H` or `(bore)` at the left is a heading.
      const bool fits = title.makes_sense && !(is_first && is_only_a_unit(cell.text));
      joined.has_sense |=
          fits || (upper_is_header && is_group && !is_known_title(top->text, choices));
      joined.has_data |= upper_is_header && !fits &&
                         (is_first || (!is_group && is_known_title(top->text, choices)));
      cell.text = keeps_upper || fits ? title.text : cell.text;
      joined.has_sense &= keeps_upper || !top->text.ends_with(':');
    }
    joined.row.push_back(std::move(cell));
  }
  add_upper_before(SIZE_MAX);
  return joined;
}

/// Puts `header` in place of the row at `index` and the next, and drops their repeats.
void replace_header(Sheet& sheet, std::size_t index, Row header) {
  const Row upper = sheet.rows[index];
  const Row lower = sheet.rows[index + 1];
  for (Cell& cell : header) {
    cell = {lower.front().row, cell.column, std::move(cell.text), cell.span};
  }
  // Messages quote a row from its first cell to its last.
  header.back().span.end = std::max(header.back().span.end, header.front().span.end);
  sheet.rows[index] = std::move(header);
  const bool has_widths = !sheet.widths.empty();
  if (has_widths) {
    sheet.widths[index] = std::max(sheet.widths[index], sheet.widths[index + 1]);
  }
  std::size_t kept = index + 1;
  for (std::size_t at = kept; at < sheet.rows.size(); ++at) {
    if (!same_texts(sheet.rows[at], upper) && !same_texts(sheet.rows[at], lower)) {
      if (has_widths) {
        sheet.widths[kept] = sheet.widths[at];
      }
      sheet.rows[kept++].swap(sheet.rows[at]);
    }
  }
  sheet.rows.resize(kept);
  sheet.widths.resize(has_widths ? kept : 0);
}

/// Joins the row at `index` with the next, if one is the header and the other belongs to it.
/// A header that is already joined has the number of its last row, so `distance` may be over 1.
bool try_joining(Sheet& sheet, std::size_t index, const HeaderRow& header, std::size_t distance) {
  constexpr std::size_t most_titles = 1000;
  const Row& upper = sheet.rows[index];
  const Row& lower = sheet.rows[index + 1];
  if (upper.front().row + distance != lower.front().row || same_texts(upper, lower) ||
      std::max(upper.size(), lower.size()) > most_titles) {
    return false;
  }
  const bool upper_is_header = index == header.index;
  JoinedRow joined = join_rows(upper, lower, upper_is_header, sheet.choices);
  const std::size_t known = as_header(joined.row, sheet.choices).known_columns;
  const bool adds_unit =
      std::ranges::any_of(upper, [](const Cell& cell) { return !unit_part(cell.text).empty(); });
  const bool gains = known > header.known_columns ||
                     (known == header.known_columns && (upper_is_header || adds_unit));
  if (!joined.is_merged && !(joined.has_sense && !joined.has_data && gains)) {
    return false;
  }
  replace_header(sheet, index, std::move(joined.row));
  return true;
}

} // namespace

void join_header_rows(Sheet& sheet) {
  constexpr std::size_t most_rows = 3;
  for (std::size_t rows = 1; rows < most_rows; ++rows) {
    const HeaderRow header = find_header(sheet);
    const bool joined =
        header.known_columns > 0 &&
        ((header.index + 1 < sheet.rows.size() && try_joining(sheet, header.index, header, 1)) ||
         (header.index > 0 && try_joining(sheet, header.index - 1, header, rows)));
    if (!joined) {
      break;
    }
  }
}

} // namespace ppl::importer

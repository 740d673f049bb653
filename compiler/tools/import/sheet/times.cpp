#include "tools/import/sheet/times.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ppl::importer {
namespace {

/// The number that a cell starts with, and the unit after it.
std::pair<std::string_view, std::string_view> number_and_unit(std::string_view text) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  return {text.substr(0, end), trimmed(text.substr(end))};
}

/// As in `1,250`: its one mark could separate thousands.
bool could_be_thousands(std::string_view number) {
  const std::size_t mark = number.find_first_of(".,");
  return mark >= 1 && mark <= 3 && number.size() == mark + 4 && number.front() != '0' &&
         all_digits(number.substr(0, mark)) && all_digits(number.substr(mark + 1));
}

std::optional<double> plain_number(std::string_view text) {
  const auto value = parse_double(text);
  return value >= 0.0 ? value : std::nullopt;
}

/// The last mark is the decimal one. The other kind, or spaces, may stand between thousands.
std::optional<double> decimal(std::string_view text) {
  constexpr std::size_t longest = 64;
  std::string number{text.size() <= longest ? text : ""};
  const std::size_t point = std::min(number.find_last_of(".,"), number.size());
  const char other_mark =
      point < number.size() && std::exchange(number[point], '.') == ',' ? '.' : ',';
  for (std::size_t group = point;
       group > 4 && (number[group - 4] == other_mark || number[group - 4] == ' '); group -= 4) {
    number.erase(group - 4, 1);
  }
  return plain_number(number);
}

/// Hours, minutes and seconds.
std::optional<double> clock_minutes(std::string_view text) {
  const std::size_t first = text.find(':');
  const std::size_t last = text.rfind(':');
  const auto hours = plain_number(text.substr(0, first));
  const auto minutes = plain_number(text.substr(first + 1, last - first - 1));
  const auto seconds = decimal(text.substr(last + 1));
  if (!hours || !minutes || !seconds) {
    return std::nullopt;
  }
  return *hours * 60 + *minutes + *seconds / 60;
}

} // namespace

std::optional<double> minutes_in(std::string_view unit) {
  const std::string word =
      ' ' + fold_case(unit.substr(0, unit.size() - (unit.ends_with('.') ? 1 : 0))) + ' ';
  const auto among = [&](std::string_view words) {
    return words.find(word) != std::string_view::npos;
  };
  if (among(" m min mins minute minutes ")) {
    return 1;
  }
  if (among(" s sec secs second seconds ")) {
    return 1.0 / 60;
  }
  return among(" h hr hrs hour hours ") ? std::optional{60.0} : std::nullopt;
}

TimeReader::TimeReader(const Sheet& sheet, const Columns& columns) : columns_{columns} {
  const Cell* title = columns.title(Field::time);
  if (title == nullptr) {
    return;
  }
  const std::string unit = unit_in_title(title->text);
  if (const std::optional<double> minutes = minutes_in(unit)) {
    unit_ = *minutes;
  } else if (!unit.empty() && title->text.find(':') == std::string_view::npos) {
    columns
        .report(codes::bad_cell, *title, in_quotes(unit) + " is no unit of time that can be read")
        .with_help("use min, s or h");
  }
  const std::string words = fold_case(title->text);
  minutes_first_ = words.find("m:s") != std::string::npos && words.find("h:m") == std::string::npos;
  bool commas = false;
  bool points = false;
  for (const Row& row : sheet.rows) {
    const Cell* cell = columns.cell(row, Field::time);
    const std::string_view number =
        cell == nullptr || cell->number ? "" : number_and_unit(cell->text).first;
    if (const std::size_t mark = number.find_last_of(".,");
        mark != std::string_view::npos && !could_be_thousands(number)) {
      (number[mark] == ',' ? commas : points) = true;
    }
  }
  // Spreadsheets separate with semicolons where the comma is the decimal mark.
  decimal_commas_ = !points && (commas || sheet.separator == ';');
  decimal_points_ = !commas;
}

bool TimeReader::is_ambiguous(std::string_view number) const {
  return could_be_thousands(number) &&
         !(number.find(',') == std::string_view::npos ? decimal_points_ : decimal_commas_);
}

std::optional<double> TimeReader::minutes_of(const Cell& cell) const {
  const auto [number, unit] = number_and_unit(cell.text);
  const auto colons = std::ranges::count(number, ':');
  if (cell.from_above) {
    columns_
        .report(codes::bad_cell, cell,
                "the time " + in_quotes(cell.text) +
                    " is merged over several rows, so it could be that of each, or their sum")
        .with_help("unmerge the cells, and give each row its own time");
    return std::nullopt;
  }
  // A spreadsheet takes a typed 25:30 for hours and minutes, and shows 25:30:00.
  const bool retyped = colons == 2 && number.ends_with(":00") && clock_minutes(number) >= 60.0;
  if (minutes_first_ && unit.empty() && (colons == 1 || retyped)) {
    if (const auto minutes =
            clock_minutes("0:" + std::string{number.substr(0, number.size() - (retyped ? 3 : 0))});
        minutes && *minutes < 1e9) {
      return minutes;
    }
  }
  if (cell.duration) {
    return cell.duration;
  }
  if (colons == 1 || (!cell.number && is_ambiguous(number))) {
    columns_
        .report(codes::bad_cell, cell,
                in_quotes(cell.text) +
                    (colons == 1 ? " could be hours and minutes, or minutes and seconds"
                                 : " could hold a decimal mark or a thousands separator"))
        .with_help(colons == 1 ? "write minutes, such as 2.5, or all of 0:02:30"
                               : "write a whole number with no separator, or add a 0 to a decimal");
    return std::nullopt;
  }
  const std::optional<double> factor = unit.empty() ? unit_ : minutes_in(unit);
  std::optional<double> minutes;
  if (colons == 2 && unit.empty()) {
    minutes = clock_minutes(number);
  } else if (const auto value = cell.number ? cell.number : decimal(number);
             value && factor && *value >= 0) {
    minutes = *value * *factor;
  }
  constexpr double longest = 1e9;
  if (!minutes || *minutes >= longest) {
    columns_
        .report(codes::bad_cell, cell,
                in_quotes(cell.text) + (minutes ? " is too long a time" : " is not a time"))
        .with_help("write one number of minutes, such as 2.5");
    return std::nullopt;
  }
  return minutes;
}

std::optional<Minutes> TimeReader::read(const Cell& cell) const {
  const std::optional<double> minutes = minutes_of(cell);
  return minutes ? std::optional{Minutes::from_micros(std::llround(*minutes * Minutes::scale))}
                 : std::nullopt;
}

} // namespace ppl::importer

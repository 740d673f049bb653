#include "tools/import/sheet/amounts.hpp"

#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace ppl::importer {
namespace {

struct NumberAndUnit {
  std::string_view before; ///< Such as `$`.
  std::string_view number;
  std::string_view after;
};

NumberAndUnit split_amount(std::string_view text) {
  const std::size_t first = std::min(text.find_first_of("0123456789.,"), text.size());
  std::size_t end = first;
  for (std::size_t at = first; at < text.size(); ++at) {
    const bool in_exponent = (at == end && (text[at] == 'E' || text[at] == 'e')) ||
                             (at == end + 1 && (text[end] == 'E' || text[end] == 'e') &&
                              (text[at] == '-' || text[at] == '+'));
    if (is_digit(text[at])) {
      end = at + 1;
    } else if (!in_exponent && std::string_view{".,:/ "}.find(text[at]) == std::string_view::npos) {
      break;
    }
  }
  return {trimmed(text.substr(0, first)), text.substr(first, end - first),
          trimmed(text.substr(end))};
}

/// As in `1,250`: its one mark could separate thousands.
bool could_be_thousands(std::string_view number) {
  const std::size_t mark = number.find_first_of(".,");
  return mark >= 1 && mark <= 3 && number.size() == mark + 4 && number.front() != '0' &&
         all_digits(number.substr(0, mark)) && all_digits(number.substr(mark + 1));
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
  const auto value = parse_double(number);
  return value >= 0.0 ? value : std::nullopt;
}

/// Those that are used where they cannot be separating thousands.
struct DecimalMarks {
  bool commas = false;
  bool points = false;

  void learn(const Column& column) {
    for (const Cell* cell : column.cells) {
      const std::string_view number = cell->number ? "" : split_amount(cell->text).number;
      if (const std::size_t mark = number.find_last_of(".,");
          mark != std::string_view::npos && !could_be_thousands(number)) {
        (number[mark] == ',' ? commas : points) = true;
      }
    }
  }
};

/// Each field after a colon is a sixtieth of the one before.
std::optional<double> clock_value(std::string_view text) {
  const std::size_t colon = text.find(':');
  const auto first = decimal(text.substr(0, colon));
  if (!first || colon == std::string_view::npos) {
    return first;
  }
  const auto rest = clock_value(text.substr(colon + 1));
  return rest ? std::optional{*first + (*rest / 60)} : std::nullopt;
}

/// The minutes in `1 h 30 min` or `PT1H30M`.
std::optional<double> compound_minutes(std::string_view text) {
  text.remove_prefix(text.starts_with("PT") ? 2 : 0);
  double minutes = 0;
  for (double last = HUGE_VAL; !text.empty();) {
    const auto [before, number, after] = split_amount(text);
    const std::size_t next = std::min(after.find_first_of("0123456789"), after.size());
    const double unit = unit_of(words_of(after.substr(0, next))).value_or(Unit{}).minutes;
    const auto value = decimal(number);
    if (!before.empty() || !value || unit == 0 || unit >= std::exchange(last, unit) ||
        after.substr(0, next).find_first_of("-/") != std::string_view::npos) {
      return std::nullopt;
    }
    minutes += *value * unit;
    text = after.substr(next);
  }
  return minutes;
}

bool is_time_column(const Column& column) {
  return column.field == Field::time || column.field == Field::wait ||
         (column.field == Field::setup && !column.says_money());
}

/// Whether the unit is one that this field can have.
bool suits(const Unit& unit, Field field) {
  const bool is_speed = unit.counts_pieces || (field == Field::time && unit.per_minutes > 0);
  if (field == Field::time) {
    return unit.currency.empty() && !(is_speed && (unit.minutes > 0 || unit.per_pieces > 0));
  }
  if (field == Field::rate) {
    const double minutes = unit.per_minutes > 0 ? unit.per_minutes : unit.minutes;
    return !is_speed && unit.per_pieces == 0 && !unit.per_lot && minutes <= 60;
  }
  if (field == Field::cost) {
    return !unit.has_time() && !unit.per_lot;
  }
  if (field == Field::lot || field == Field::per) {
    return !unit.has_time() && unit.currency.empty();
  }
  const bool is_for_a_piece = field == Field::load || field == Field::tool_change;
  return unit.per_minutes == 0 && (unit.minutes == 0 || unit.currency.empty()) &&
         (is_for_a_piece ? unit.per_pieces <= 1 && !unit.per_lot : unit.per_pieces == 0);
}

} // namespace

AmountReader::AmountReader(const Columns& columns, const Column& column)
    : columns_{columns}, column_{column} {
  const std::string_view kind = kind_name(column.field);
  const std::string flag = column.flag(fmt::format("{}:{}", kind,
                                                   column.field == Field::cost   ? "/piece"
                                                   : column.field == Field::rate ? "/h"
                                                                                 : "min"));
  const bool needs_unit = !column.is_chosen && column.units == nullptr && !column.unit.has_time() &&
                          is_among(column.key, " prodstandard runrate productionrate usage "
                                               "usagerate usagerateoramount ");
  if (!column.unread_unit.empty() || !suits(column.unit, column.field) || needs_unit) {
    columns
        .report(codes::unreadable_unit, *column.title,
                needs_unit ? "the title gives no unit, and no column does"
                : column.unread_unit.empty()
                    ? fmt::format("the title's unit is none that '{}' can have", kind)
                    : in_quotes(column.unread_unit) + " is not a known unit")
        .with_help(fmt::format("give the unit, as in {}, or {}", flag, column.flag("ignore")));
  }
  DecimalMarks marks;
  marks.learn(column);
  for (const Column* other :
       marks.commas || marks.points ? std::vector<const Column*>{} : columns.all()) {
    if (is_amount(other->field) && other->field != Field::wait) {
      marks.learn(*other);
    }
  }
  // Spreadsheets separate with semicolons where the comma is the decimal mark.
  const bool has_semicolons = columns.separator() == ';';
  decimal_commas_ = !marks.points && (marks.commas || has_semicolons);
  decimal_points_ = !marks.commas && (marks.points || !has_semicolons);
}

bool AmountReader::is_ambiguous(std::string_view number) const {
  const bool is_count = column_.field == Field::lot || column_.field == Field::per;
  return could_be_thousands(number) &&
         (is_count ||
          !(number.find(',') == std::string_view::npos ? decimal_points_ : decimal_commas_));
}

bool AmountReader::looks_like_hours() const {
  return largest_bare_ > 0 && largest_bare_ < (column_.field == Field::setup ? 4 : 0.5);
}

void AmountReader::report_unread(const Cell& cell) const {
  const bool is_time = is_time_column(column_);
  columns_
      .report(codes::bad_cell, cell,
              in_quotes(cell.text) +
                  (is_time ? " is not a time" : " is not an amount of this kind"))
      .with_help(is_time ? "write one number, such as 2.5 or 90 s" : "write one number");
}

std::optional<Unit> AmountReader::unit_of_row(const Row& row) const {
  const Cell* cell = column_.units == nullptr ? nullptr : column_.units->in(row);
  if (cell == nullptr || is_placeholder(cell->text)) {
    return column_.unit;
  }
  std::optional<Unit> unit = unit_in_cell(cell->text);
  if (unit && column_.units->key == "format" && ascii_lower(cell->text) == "hr") {
    unit->per_lot = true; // Epicor's fixed hours.
  }
  // Of a run time's unit, only the hours or minutes hold for the setup beside it.
  const Column* main = columns_[Field::time];
  if (unit && main != nullptr && column_.field != Field::time && main->units == column_.units) {
    unit = Unit{.minutes = unit->minutes};
  }
  const Unit& titled = column_.unit;
  const bool clashes =
      unit &&
      ((unit->has_time() && titled.has_time() &&
        (unit->minutes != titled.minutes || unit->per_minutes != titled.per_minutes)) ||
       (unit->per_pieces > 1 && titled.per_pieces > 0 && unit->per_pieces != titled.per_pieces));
  if (!unit || clashes || !suits(*unit, column_.field)) {
    columns_
        .report(codes::unreadable_unit, *cell,
                in_quotes(cell->text) +
                    (clashes ? " is not the unit in the title " : " is not a known unit for ") +
                    in_quotes(one_line(column_.title->text)))
        .with_help("write one such as s, min, h, min/100 or pcs/h");
    return std::nullopt;
  }
  return unit->within(titled);
}

std::optional<AmountReader::Amount> AmountReader::read_clock(const Cell& cell,
                                                             const Unit& unit) const {
  std::string_view text = cell.text;
  auto colons = std::ranges::count(text, ':');
  const bool minutes_first = unit.is_clock && unit.minutes == 1;
  // A spreadsheet takes a typed 25:30 for hours and minutes, and shows 25:30:00.
  if (minutes_first && colons == 2 && text.ends_with(":00") && clock_value(text) >= 1.0) {
    text.remove_suffix(3);
    colons = 1;
  }
  std::optional<double> minutes = minutes_first && colons == 1 ? clock_value(text) : cell.duration;
  if (!minutes && colons == 1 && !unit.is_clock) {
    columns_
        .report(codes::bad_cell, cell,
                in_quotes(cell.text) + " could be hours and minutes, or minutes and seconds")
        .with_help("write minutes, such as 2.5, or all of 0:02:30, or give " +
                   column_.flag(fmt::format("{}:mm:ss", kind_name(column_.field))));
    return std::nullopt;
  }
  if (const auto hours = minutes || colons > 2 ? std::nullopt : clock_value(text)) {
    minutes = *hours * 60;
  }
  if (!minutes) {
    report_unread(cell);
    return std::nullopt;
  }
  has_other_unit_ = true;
  return Amount{*minutes, Unit{.minutes = 1}.within(unit), &cell};
}

std::optional<AmountReader::Amount> AmountReader::read_number(const Cell& cell,
                                                              const Unit& outer) const {
  const std::string text = half_width(cell.text);
  const auto [before, number, after] = split_amount(text);
  if (!cell.number && is_ambiguous(number)) {
    columns_
        .report(codes::bad_cell, cell,
                in_quotes(cell.text) + " could hold a decimal mark or a thousands separator")
        .with_help("write a whole number with no separator, or add a 0 to a decimal");
    return std::nullopt;
  }
  const bool is_bare = before.empty() && after.empty();
  const std::optional<Unit> own =
      is_bare ? Unit{} : unit_of(words_of(fmt::format("{} {}", before, after)));
  const std::optional<double> value = cell.number ? cell.number : decimal(number);
  const bool is_clean = own && (is_bare || *own != Unit{}) && !after.starts_with('-') &&
                        (before.empty() || (!own->currency.empty() &&
                                            before.find_first_of("-(") == std::string_view::npos));
  if (is_bare && outer.is_clock && value > 0.0) {
    // `2.30` may stand for 2:30, and `45` for 0:45.
    const bool is_whole_minutes = outer.minutes == 1 && *value == std::floor(*value);
    columns_
        .report(is_whole_minutes ? codes::assumed_unit : codes::bad_cell, cell,
                in_quotes(cell.text) + (is_whole_minutes
                                            ? " is read as minutes, not seconds"
                                            : " is not a time in the form of the title"))
        .with_help("write it with a colon, as in 2:30, or with a unit, as in 2.5 min");
  }
  if (is_clean && value >= 0.0) {
    has_other_unit_ = has_other_unit_ || (own->has_time() && own->minutes != 1);
    Amount amount{*value, own->within(outer), &cell, own->per_lot};
    if (!amount.unit.has_time() && *value > 0 &&
        (amount.unit.currency.empty() || column_.field == Field::rate)) {
      lacks_unit_ = true;
      largest_bare_ = std::max(largest_bare_, *value);
    }
    return amount;
  }
  if (const auto minutes = compound_minutes(text)) {
    has_other_unit_ = true;
    return Amount{*minutes, Unit{.minutes = 1}.within(outer), &cell};
  }
  report_unread(cell);
  return std::nullopt;
}

std::optional<AmountReader::Amount> AmountReader::amount(const Row& row) const {
  const Cell* cell = column_.in(row);
  if (cell == nullptr || is_placeholder(cell->text)) {
    return std::nullopt;
  }
  if (cell->from_above && is_time_column(column_)) {
    columns_
        .report(codes::bad_cell, *cell,
                "the time " + in_quotes(cell->text) +
                    " is merged over several rows, so it could be that of each, or their sum")
        .with_help("unmerge the cells, and give each row its own time");
    return std::nullopt;
  }
  const std::optional<Unit> unit = unit_of_row(row);
  if (!unit) {
    return std::nullopt;
  }
  std::optional<Amount> found = cell->duration || cell->text.find(':') != std::string::npos
                                    ? read_clock(*cell, *unit)
                                    : read_number(*cell, *unit);
  if (found && !suits(found->unit, column_.field)) {
    report_unread(*cell);
    return std::nullopt;
  }
  if (found) {
    found->is_fixed |= found->unit.per_lot && !column_.unit.per_lot;
  }
  return found;
}

std::optional<double> AmountReader::minutes(const Amount& amount) const {
  if (amount.unit.per_minutes == 0) {
    return amount.value * (amount.unit.minutes > 0 ? amount.unit.minutes : 1);
  }
  if (amount.value == 0) {
    columns_.report(codes::bad_cell, *amount.cell, "at a rate of 0, a piece is never finished")
        .with_help("give the rate, or leave the cell blank");
    return std::nullopt;
  }
  return amount.unit.per_minutes / amount.value;
}

std::optional<std::int64_t> AmountReader::micros(double value, const Cell& cell) const {
  constexpr double largest = 1e9;
  if (value < largest) {
    return std::llround(value * Minutes::scale);
  }
  columns_.report(codes::bad_cell, cell,
                  in_quotes(cell.text) +
                      (is_time_column(column_) ? " is too long a time" : " is too large"));
  return std::nullopt;
}

} // namespace ppl::importer

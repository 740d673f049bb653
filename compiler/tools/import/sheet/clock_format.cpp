#include "tools/import/sheet/clock_format.hpp"

#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

namespace ppl::importer {
namespace {

constexpr double seconds_a_day = 86'400;

std::string date_text(double serial, bool from_1904) {
  using namespace std::chrono;
  // Days count as if 1900 had been a leap year.
  const sys_days epoch = from_1904 ? 1904y / 1 / 1 : 1899y / 12 / (serial < 61 ? 31 : 30);
  const year_month_day day{epoch + days{static_cast<int>(serial)}};
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(day.year()),
                     static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
}

void show_clock(double days, const FormatSection& section, Cell& cell) {
  const auto has = [&](char symbol) { return section.symbols.find(symbol) != std::string::npos; };
  const long long milliseconds = std::llround(days * seconds_a_day * 1000);
  const long long minutes = milliseconds / 60'000;
  const bool whole_minutes = milliseconds % 60'000 == 0;
  const std::string hours = fmt::format("{}:{:02}", minutes / 60, minutes % 60);
  const std::string seconds =
      fmt::format(":{:02}", milliseconds / 1000 % 60) +
      (milliseconds % 1000 == 0 ? "" : fmt::format(".{:03}", milliseconds % 1000));
  // A typed 2:30 is stored as hours and minutes, whatever was meant. Its format is then h:mm, or
  // stays mm:ss and shows 30:00.
  if (!section.elapsed && whole_minutes && (has('H') ? !has('S') : has('M') && minutes >= 60)) {
    cell.text = hours;
    return;
  }
  cell.duration = days * seconds_a_day / 60;
  if (!has('M') && has('H') != has('S')) {
    cell.text = has('H') ? fmt::format("{:.10g} h", days * 24)
                         : fmt::format("{:.10g} s", days * seconds_a_day);
  } else if (has('H')) {
    cell.text = whole_minutes && !has('S') ? hours : hours + seconds;
  } else {
    cell.text =
        has('S') ? std::to_string(minutes) + seconds : fmt::format("{:.10g} min", *cell.duration);
  }
}

/// `1DT2H30M`, after the `P`. Years and months have no fixed length.
std::optional<double> period_days(std::string_view text) {
  double seconds = 0;
  for (const auto& [mark, length] :
       {std::pair{'D', seconds_a_day}, {'H', 3600}, {'M', 60}, {'S', 1}}) {
    if (mark == 'H' && !text.empty()) {
      if (!text.starts_with('T')) {
        return std::nullopt;
      }
      text.remove_prefix(1);
    }
    const std::size_t end = text.find(mark);
    if (const auto count = parse_double(text.substr(0, end));
        count && end != std::string_view::npos) {
      seconds += *count * length;
      text.remove_prefix(end + 1);
    }
  }
  return text.empty() ? std::optional{seconds / seconds_a_day} : std::nullopt;
}

} // namespace

bool show_days(double days, const FormatSection& section, bool from_1904, Cell& cell) {
  constexpr double last_day = 2'958'465;    // Of the year 9999.
  constexpr double longest_on_a_clock = 60; // More days are a date, of which only the hour shows.
  constexpr double longest_elapsed = 100'000;
  if (days < 0 || days > last_day) {
    return false;
  }
  cell.is_date = section.kind == FormatSection::Kind::date ||
                 days > (section.elapsed ? longest_elapsed : longest_on_a_clock);
  if (cell.is_date) {
    cell.text = date_text(days, from_1904);
  } else {
    show_clock(days, section, cell);
  }
  return true;
}

std::optional<double> iso_days(std::string_view text, bool elapsed) {
  if (text.starts_with('P')) {
    return period_days(text.substr(1));
  }
  // Writers differ on whether the last day of 1899 is day 0 or day 1, which only elapsed time
  // shows.
  if (text.starts_with("1899-12-30T") || text.starts_with("1904-01-01T") ||
      (text.starts_with("1899-12-31T") && !elapsed) || text.starts_with('T')) {
    text.remove_prefix(text.find('T') + 1);
  }
  text.remove_suffix(text.ends_with('Z') ? 1 : 0);
  double seconds = 0;
  for (const double length : {3600, 60, 1}) {
    const std::string_view field = text.substr(0, text.find(':'));
    const std::optional<double> count = text.empty() ? 0 : parse_double(field);
    if (!count || (length == 3600 && field == text)) {
      return std::nullopt;
    }
    seconds += *count * length;
    text.remove_prefix(std::min(field.size() + 1, text.size()));
  }
  return text.empty() ? std::optional{seconds / seconds_a_day} : std::nullopt;
}

} // namespace ppl::importer

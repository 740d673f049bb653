#include "tools/import/sheet/number_format.hpp"

#include "support/text.hpp"
#include "support/unreachable.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace ppl::importer {
namespace {

using Kind = NumberFormat::Kind;

/// A spreadsheet shows no date past the year 9999.
constexpr double last_day = 2'958'465;
constexpr std::size_t longest_code = 255;

/// Moves a code's literal text into the format, and gives its symbols in upper case.
std::string take_literals(std::string_view code, NumberFormat& format) {
  std::string symbols;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    std::string& literal = symbols.empty() ? format.prefix : format.suffix;
    const char byte = code[at];
    if (byte == '"' || byte == '[') {
      const std::size_t end = std::min(code.find(byte == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      if (byte == '"') {
        literal += inside;
      } else if (inside.find_first_not_of("hmsHMS") == std::string_view::npos) {
        symbols += inside;
      }
      at = end;
    } else if (byte == '\\') {
      literal += code.substr(++at, 1);
    } else if (byte == '_' || byte == '*') {
      ++at;
    } else if (byte == ' ' || byte == '-' || static_cast<unsigned char>(byte) >= 0x80) {
      literal += byte;
    } else {
      symbols += byte;
    }
  }
  return ascii_upper(symbols);
}

Kind kind_of(std::string_view symbols) {
  const auto has = [&](std::string_view any) {
    return symbols.find_first_of(any) != std::string_view::npos;
  };
  if (symbols.find("GENERAL") != std::string_view::npos) {
    return Kind::general;
  }
  if (has("YD") || (has("M") && !has("HS"))) {
    return Kind::date;
  }
  if (has("HS")) {
    return has("S") ? Kind::seconds : Kind::hours;
  }
  if (has("%/")) {
    return has("%") ? Kind::percent : Kind::fraction;
  }
  return has("0#") && !has("E") ? Kind::fixed : Kind::general;
}

std::string general(double value) {
  return fmt::format("{:.15g}", value);
}

std::string fixed(double value, const NumberFormat& format) {
  // A spreadsheet rounds halves away from zero.
  const double scale =
      std::pow(10.0, static_cast<double>(std::min<std::size_t>(format.most_places, 15)));
  std::string text =
      fmt::format("{:.{}f}", std::round(std::abs(value) * scale) / scale, format.most_places);
  const std::size_t whole = std::min(text.find('.'), text.size());
  for (std::size_t places = format.most_places; places > format.least_places && text.ends_with('0');
       --places) {
    text.pop_back();
  }
  text.resize(text.size() - (text.ends_with('.') ? 1 : 0));
  return (value < 0 ? "-" : "") + std::string(format.digits - std::min(format.digits, whole), '0') +
         text;
}

std::string fraction(double value) {
  constexpr int largest_denominator = 128;
  const double whole = std::floor(value);
  for (int denominator = 2; denominator <= largest_denominator && value != whole; ++denominator) {
    const double numerator = (value - whole) * denominator;
    if (std::abs(numerator - std::round(numerator)) < 1e-9) {
      return fmt::format("{}{:.0f}/{}", whole == 0 ? "" : general(whole) + ' ', numerator,
                         denominator);
    }
  }
  return general(value);
}

std::string date(double value, bool from_1904) {
  using namespace std::chrono;
  const sys_days epoch = from_1904 ? sys_days{1904y / 1 / 1} : sys_days{1899y / 12 / 30};
  const year_month_day day{epoch + days{static_cast<int>(value)}};
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(day.year()),
                     static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
}

std::string clock(double days, bool with_seconds) {
  const long long milliseconds = std::llround(days * 86'400'000);
  const long long seconds = milliseconds / 1000;
  std::string text = fmt::format("{}:{:02}", seconds / 3600, seconds / 60 % 60);
  if (with_seconds) {
    text += fmt::format(":{:02}", seconds % 60);
    text += milliseconds % 1000 == 0 ? "" : fmt::format(".{:03}", milliseconds % 1000);
  }
  return text;
}

} // namespace

NumberFormat parse_number_format(std::string_view code) {
  NumberFormat format;
  const std::string symbols = take_literals(code.substr(0, longest_code), format);
  format.kind = kind_of(symbols);
  const std::size_t point = std::min(symbols.find('.'), symbols.size());
  const std::string places = symbols.substr(point);
  format.digits = static_cast<std::size_t>(std::ranges::count(symbols.substr(0, point), '0'));
  format.least_places = static_cast<std::size_t>(std::ranges::count(places, '0'));
  format.most_places =
      format.least_places + static_cast<std::size_t>(std::ranges::count(places, '#'));
  return format;
}

std::string_view built_in_format(unsigned id) {
  const auto within = [id](unsigned first, unsigned last) { return first <= id && id <= last; };
  if (id == 1 || id == 3 || within(37, 38)) {
    return "0";
  }
  if (id == 2 || id == 4 || within(39, 40)) {
    return "0.00";
  }
  if (within(9, 10)) {
    return "0%";
  }
  if (within(12, 13)) {
    return "# ?/?";
  }
  if (id == 18 || id == 20 || id == 32) {
    return "h:mm";
  }
  if (id == 19 || id == 21 || id == 33 || within(45, 47)) {
    return "h:mm:ss";
  }
  return within(14, 22) || within(27, 36) || within(50, 58) ? "yyyy-mm-dd" : "General";
}

std::string show_number(double value, const NumberFormat& format, bool from_1904) {
  const bool in_range = value >= 0 && value <= last_day;
  switch (format.kind) {
  case Kind::general:
    return format.prefix + general(value) + format.suffix;
  case Kind::fixed:
    return format.prefix + fixed(value, format) + format.suffix;
  case Kind::percent:
    return general(value * 100) + '%';
  case Kind::fraction:
    return in_range ? fraction(value) : general(value);
  case Kind::date:
    return in_range ? date(value, from_1904) : general(value);
  case Kind::hours:
  case Kind::seconds:
    return in_range ? clock(value, format.kind == Kind::seconds) : general(value);
  }
  unreachable("a number format has no kind");
}

} // namespace ppl::importer

#include "tools/import/sheet/number_format.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/sheet/clock_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace ppl::importer {
namespace {

using SectionKind = FormatSection::Kind;

void add_literal(std::string_view text, FormatSection& section) {
  for (const char byte : text) {
    section.pieces.push_back({byte, false});
  }
}

void add_symbols(std::string_view text, FormatSection& section) {
  for (const char byte : ascii_upper(text)) {
    section.pieces.push_back({byte, true});
    section.symbols += byte;
  }
}

/// A condition, a currency with its locale, or an elapsed unit. Colours and the rest do not matter.
void add_bracketed(std::string_view inside, FormatSection& section) {
  if (const std::size_t number = inside.find_first_not_of("<=>");
      number != 0 && number != std::string_view::npos) {
    section.relation = inside.substr(0, number);
    section.bound = parse_double(trimmed(inside.substr(number))).value_or(0);
  } else if (inside.starts_with('$')) {
    add_literal(inside.substr(1, inside.find('-') - 1), section);
  } else if (!inside.empty() && inside.find_first_not_of("hmsHMS") == std::string_view::npos) {
    section.elapsed = true;
    add_symbols(inside, section);
  }
}

/// Gives how much of the code that took.
std::size_t add_piece(std::string_view code, FormatSection& section) {
  const char byte = code.front();
  if (byte == '"' || byte == '[') {
    const std::string_view inside = code.substr(1, code.find(byte == '"' ? '"' : ']', 1) - 1);
    (byte == '"' ? add_literal : add_bracketed)(inside, section);
    return inside.size() + 2;
  }
  if (code.size() > 1 && (byte == '\\' || byte == '_' || byte == '*')) {
    const std::string_view next = code.substr(1, first_character(code.substr(1)).size);
    add_literal(byte == '\\' ? next : byte == '_' ? " " : "", section);
    return next.size() + 1;
  }
  const std::string word = ascii_upper(code.substr(0, 7));
  if (word == "GENERAL" || byte == '@') {
    add_symbols("G", section);
    return byte == '@' ? 1 : word.size();
  }
  if (word.starts_with("AM/PM") || word.starts_with("A/P")) {
    return word[1] == 'M' ? 5 : 3;
  }
  if (word.starts_with("E+") || word.starts_with("E-")) {
    add_symbols("E", section);
    return 2;
  }
  const bool is_symbol = std::string_view{"0#?.,%/YDMHS"}.find(word[0]) != std::string_view::npos;
  (is_symbol ? add_symbols : add_literal)(code.substr(0, 1), section);
  return 1;
}

SectionKind kind_of(const FormatSection& section) {
  const auto has = [&](std::string_view any) {
    return section.symbols.find_first_of(any) != std::string::npos;
  };
  if (has("G")) {
    return SectionKind::general;
  }
  if (section.elapsed || (has("HS") && !has("Y"))) {
    return SectionKind::clock;
  }
  if (has("YDM")) {
    return SectionKind::date;
  }
  if (has("E/")) {
    return has("E") ? SectionKind::scientific : SectionKind::fraction;
  }
  return SectionKind::digits;
}

bool meets_condition(double value, const FormatSection& section) {
  const char relation = value < section.bound ? '<' : value > section.bound ? '>' : '=';
  return section.relation.empty() || section.relation.find(relation) != std::string::npos;
}

std::string general_text(double value) {
  return fmt::format("{:.15g}", value);
}

/// The fraction that was typed, and not the nearest that the format has room for.
std::string fraction_text(double value) {
  constexpr int largest_denominator = 128;
  const double whole = std::floor(value);
  for (int denominator = 2; denominator <= largest_denominator && value != whole; ++denominator) {
    const double numerator = (value - whole) * denominator;
    if (std::abs(numerator - std::round(numerator)) < 1e-9) {
      return fmt::format("{}{:.0f}/{}", whole == 0 ? "" : general_text(whole) + ' ', numerator,
                         denominator);
    }
  }
  return general_text(value);
}

/// Puts the number between the text before the first symbol and that after the last.
std::string between_literals(const std::string& number, const FormatSection& section) {
  std::string before;
  std::string after;
  bool seen = false;
  for (const auto [byte, is_symbol] : section.pieces) {
    if (is_symbol) {
      seen = true;
      after.clear();
    } else if (!seen || !after.empty() || !is_digit(byte)) { // Not the 16 of `?/16`.
      (seen ? after : before) += byte;
    }
  }
  return before + number + after;
}

bool is_digit_place(char symbol) {
  return symbol == '0' || symbol == '#' || symbol == '?';
}

/// What the symbols of a section ask of its digits.
struct DigitLayout {
  std::size_t whole_places = 0;
  std::size_t least_whole = 0;
  std::size_t places = 0;
  std::size_t least_places = 0;
  bool grouped = false;
  double divisor = 1; ///< Each comma after the digits divides by 1000.
  double factor = 1;

  explicit DigitLayout(std::string_view symbols) {
    bool past_point = false;
    for (const char symbol : symbols.substr(0, symbols.find('E'))) {
      past_point |= symbol == '.';
      factor *= symbol == '%' ? 100 : 1;
      divisor *= symbol == ',' && whole_places + places > 0 ? 1000 : 1;
      if (is_digit_place(symbol) && past_point) {
        ++places;
        least_places = symbol == '0' ? places : least_places;
      } else if (is_digit_place(symbol)) {
        ++whole_places;
        least_whole += symbol == '0' ? 1 : 0;
        grouped |= std::exchange(divisor, 1) > 1;
      }
    }
  }
};

/// The digits before and after the point.
std::pair<std::string, std::string> digits_of(double value, const DigitLayout& layout) {
  // A spreadsheet keeps 15 digits, and then rounds halves up: 1.005 shows as 1.01.
  const double scaled = value * layout.factor * std::pow(10.0, static_cast<double>(layout.places));
  const double rounded = std::round(parse_double(general_text(scaled)).value_or(0));
  std::string digits = rounded == 0 ? "" : fmt::format("{:.0f}", rounded);
  const std::size_t least = layout.least_whole + layout.places;
  digits.insert(0, least - std::min(least, digits.size()), '0');
  std::string part = digits.substr(digits.size() - layout.places);
  digits.resize(digits.size() - layout.places);
  part.resize(std::max(part.find_last_not_of('0') + 1, layout.least_places));
  return {digits, part};
}

void show_digits(double value, const FormatSection& section, Cell& cell) {
  const DigitLayout layout{section.symbols};
  const auto [whole, part] = digits_of(value / layout.divisor, layout);
  *cell.number /= layout.divisor;
  std::size_t unwritten = whole.size();
  const auto write_down_to = [&, &digits = whole](std::size_t places_left) {
    while (unwritten > places_left) {
      cell.text += digits[digits.size() - unwritten--];
      cell.text += layout.grouped && unwritten > 0 && unwritten % 3 == 0 ? "," : "";
    }
  };
  std::size_t place = 0;
  for (const auto [byte, is_symbol] : section.pieces) {
    if (!is_symbol || byte == '%') {
      cell.text += byte;
      // With a mark among its digits, 250 shows as 2.50 or 2:50, and only that can be read.
      if (place > 0 && place < layout.whole_places && byte != ' ' && byte != '\'') {
        cell.number.reset();
      }
    } else if (byte == '.') {
      write_down_to(0);
      cell.text += part.empty() ? "" : ".";
    } else if (is_digit_place(byte) && ++place <= layout.whole_places) {
      write_down_to(layout.whole_places - place);
    } else if (is_digit_place(byte) && place - layout.whole_places <= part.size()) {
      cell.text += part[place - layout.whole_places - 1];
    }
  }
}

void show_in_section(double value, const FormatSection& section, bool from_1904, Cell& cell) {
  switch (section.kind) {
  case SectionKind::general:
    cell.text = between_literals(general_text(value), section);
    break;
  case SectionKind::digits:
    show_digits(value, section, cell);
    break;
  case SectionKind::fraction:
    cell.text = between_literals(fraction_text(value), section);
    break;
  case SectionKind::scientific:
    cell.text = between_literals(fmt::format("{:.{}E}", value, DigitLayout{section.symbols}.places),
                                 section);
    break;
  case SectionKind::date:
  case SectionKind::clock:
    // The count of days is no number that anyone sees.
    if (show_days(*cell.number, section, from_1904, cell)) {
      cell.number.reset();
    }
    break;
  }
}

} // namespace

NumberFormat::NumberFormat(std::string_view code) : sections_(1) {
  constexpr std::size_t longest_code = 255;
  code = code.empty() ? "General" : code.substr(0, longest_code);
  for (std::size_t at = 0; at < code.size();) {
    if (code[at] != ';') {
      at += add_piece(code.substr(at), sections_.back());
    } else if (++at; sections_.size() < 3) {
      sections_.emplace_back();
    } else {
      break; // The fourth is for text.
    }
  }
  if (sections_.size() > 1 && code.ends_with(";@") && sections_.back().symbols == "G") {
    sections_.pop_back();
  }
  for (FormatSection& section : sections_) {
    section.kind = kind_of(section);
  }
  // With no conditions, the sections are for positive numbers, negative ones and zero.
  if (sections_.size() > 1 && sections_[0].relation.empty()) {
    sections_[0].relation = sections_.size() == 2 ? ">=" : ">";
  }
  if (sections_.size() > 2 && sections_[1].relation.empty()) {
    sections_[1].relation = "<";
  }
}

void NumberFormat::show(double value, bool from_1904, Cell& cell) const {
  cell.number = value;
  const auto section = std::ranges::find_if(
      sections_, [value](const FormatSection& each) { return meets_condition(value, each); });
  constexpr double largest_exact = 1e15;
  if (section != sections_.end() && std::abs(value) < largest_exact) {
    show_in_section(std::abs(value), *section, from_1904, cell);
    cell.text = tidy(cell.text);
    // The second section writes its own sign.
    if (value < 0 && section != sections_.begin() + 1 && !cell.text.empty()) {
      cell.text.insert(0, "-");
    }
  }
  if (cell.text.empty()) {
    cell.text = general_text(value);
  }
}

void NumberFormat::show_iso(std::string_view value, Cell& cell) const {
  if (const std::optional<double> days = iso_days(value, sections_[0].elapsed); days >= 0.0) {
    (sections_[0].kind == SectionKind::clock ? *this : NumberFormat{"[h]:mm:ss"})
        .show(*days, false, cell);
  } else {
    cell.text = tidy(value.starts_with('P') ? value : value.substr(0, value.find('T')));
    cell.is_date = true;
  }
}

std::string_view built_in_format(unsigned id) {
  struct BuiltIn {
    unsigned first;
    unsigned last;
    std::string_view code;
  };
  // The first that fits. From 27 to 36 and 50 to 58 they are East Asian, and from 59 Thai.
  constexpr std::array<BuiltIn, 33> formats{{
      {1, 1, "0"},           {2, 2, "0.00"},       {3, 3, "#,##0"},       {4, 4, "#,##0.00"},
      {9, 9, "0%"},          {10, 10, "0.00%"},    {11, 11, "0.00E+00"},  {12, 13, "# ?/?"},
      {18, 18, "h:mm"},      {19, 19, "h:mm:ss"},  {20, 20, "h:mm"},      {21, 21, "h:mm:ss"},
      {14, 22, "y"},         {32, 32, "h:mm"},     {33, 33, "h:mm:ss"},   {27, 36, "y"},
      {37, 38, "#,##0"},     {39, 40, "#,##0.00"}, {41, 41, "#,##0"},     {43, 43, "#,##0.00"},
      {46, 46, "[h]:mm:ss"}, {45, 47, "mm:ss"},    {50, 58, "y"},         {59, 59, "0"},
      {60, 60, "0.00"},      {61, 61, "#,##0"},    {62, 62, "#,##0.00"},  {67, 68, "0%"},
      {75, 75, "h:mm"},      {76, 76, "h:mm:ss"},  {79, 79, "[h]:mm:ss"}, {78, 80, "mm:ss"},
      {71, 81, "y"},
  }};
  for (const BuiltIn& format : formats) {
    if (format.first <= id && id <= format.last) {
      return format.code;
    }
  }
  return "General";
}

} // namespace ppl::importer

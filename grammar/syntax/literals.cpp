#include "syntax/literals.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace ppl::syntax {
namespace {

constexpr auto unit_words = std::to_array<std::string_view>({"", "s", "min", "h", "d"});

} // namespace

bool is_name(std::string_view text) {
  const Lexeme lexeme = Scanner{text, 0}.next();
  return lexeme.kind == LexemeKind::word && lexeme.text == text &&
         is_name_character(first_character(text).code);
}

std::string normalize_name(std::string_view text) {
  std::string dashed;
  while (!text.empty()) {
    const Character character = first_character(text);
    const bool dash = character.code == U'−' || character.code == U'–';
    dashed += dash ? "-" : text.substr(0, character.size);
    text.remove_prefix(character.size);
  }
  return to_nfc(dashed);
}

std::optional<std::int64_t> parse_number(std::string_view text) {
  constexpr std::int64_t too_large = 1'000'000'000'000;
  static_assert(max_whole_digits == 12);
  std::int64_t micros = 0;
  std::size_t point = 0;
  for (; point < text.size() && is_digit(text[point]) && micros < too_large; ++point) {
    micros = (micros * 10) + (text[point] - '0');
  }
  const bool is_whole = point == text.size();
  const std::string_view places = is_whole ? "" : text.substr(point + 1);
  if (text.empty() || micros >= too_large || places.size() > max_decimal_places ||
      (!is_whole && (text[point] != '.' || !all_digits(places)))) {
    return std::nullopt;
  }
  if (is_whole) {
    return micros * 1'000'000;
  }
  for (std::size_t place = 0; place < max_decimal_places; ++place) {
    micros = (micros * 10) + (place < places.size() ? places[place] - '0' : 0);
  }
  return micros;
}

std::string_view to_string(Unit unit) {
  return unit_words[static_cast<std::size_t>(unit)];
}

Unit parse_unit(std::string_view word) {
  const auto* found = std::ranges::find(unit_words, word);
  return found == unit_words.end() ? Unit::none : static_cast<Unit>(found - unit_words.begin());
}

std::string quote(std::string_view text) {
  return '"' +
         substituted(text, {{'"', "\\\""}, {'\\', "\\\\"}, {'\n', " "}, {'\r', " "}, {'\0', " "}}) +
         '"';
}

std::string quote_name(std::string_view name) {
  std::string literal = "\"";
  while (!name.empty()) {
    const Character character = first_character(name);
    if (is_control(character.code) || character.code < ' ') {
      literal += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(character.code));
    } else {
      literal += substituted(name.substr(0, character.size), {{'"', "\\\""}, {'\\', "\\\\"}});
    }
    name.remove_prefix(character.size);
  }
  return literal + '"';
}

std::string unquote_name(std::string_view literal) {
  std::string name;
  for (std::string_view rest = literal.substr(1, literal.size() - 2); !rest.empty();) {
    const std::size_t end =
        rest.starts_with("\\u{") ? rest.substr(0, 8).find('}') : std::string_view::npos;
    const auto code = end == std::string_view::npos
                          ? std::nullopt
                          : parse_integer<std::uint16_t>(rest.substr(3, end - 3), 16);
    if (code && (*code & 0xF800U) != 0xD800) {
      append_utf8(name, *code);
      rest.remove_prefix(end + 1);
    } else {
      rest.remove_prefix(rest.starts_with("\\\"") || rest.starts_with("\\\\") ? 1 : 0);
      name += rest.front();
      rest.remove_prefix(1);
    }
  }
  return name;
}

} // namespace ppl::syntax

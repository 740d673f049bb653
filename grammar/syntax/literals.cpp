#include "syntax/literals.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/scanner.hpp"

#include <algorithm>

namespace ppl::syntax {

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
  const std::size_t point = text.find('.');
  std::string_view whole = text.substr(0, point);
  const std::string_view places = point == std::string_view::npos ? "0" : text.substr(point + 1);
  if (!all_digits(whole) || !all_digits(places)) {
    return std::nullopt;
  }
  whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
  if (whole.size() > max_whole_digits || places.size() > max_decimal_places) {
    return std::nullopt;
  }
  std::int64_t micros = 0;
  for (const char digit : whole) {
    micros = (micros * 10) + (digit - '0');
  }
  for (std::size_t place = 0; place < max_decimal_places; ++place) {
    micros = (micros * 10) + (place < places.size() ? places[place] - '0' : 0);
  }
  return micros;
}

std::string quote(std::string_view text) {
  std::string literal = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') {
      literal += '\\';
    }
    literal += byte == '\n' || byte == '\r' || byte == '\0' ? ' ' : byte;
  }
  return literal + '"';
}

} // namespace ppl::syntax

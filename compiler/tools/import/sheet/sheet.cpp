#include "tools/import/sheet/sheet.hpp"

#include "support/unicode.hpp"

#include <algorithm>

namespace ppl::importer {
namespace {

bool is_space(char32_t code) {
  return code <= U' ' || (code >= 0x7F && code <= 0xA0) || (code >= 0x2000 && code <= 0x200A) ||
         code == 0x202F || code == 0x3000;
}

bool is_invisible(char32_t code) {
  return code == 0xAD || code == 0x200B || code == 0x200E || code == 0x200F || code == 0x2060 ||
         code == 0xFEFF;
}

std::string_view without_guard(std::string_view text) {
  if (text.starts_with('\'') && text.find_first_of("=+-@") == 1) {
    return text.substr(1);
  }
  if (text.starts_with("=\"") && text.find('"', 2) == text.size() - 1) {
    return text.substr(2, text.size() - 3);
  }
  return text;
}

} // namespace

Span span_of(const Row& row) {
  return row.front().span.to(row.back().span);
}

bool same_texts(const Row& one, const Row& other) {
  return std::ranges::equal(one, other, {}, &Cell::text, &Cell::text);
}

std::string column_letters(std::size_t column) {
  constexpr std::size_t letters = 26;
  const char last = static_cast<char>('A' + column % letters);
  return column < letters ? std::string{last} : column_letters(column / letters - 1) + last;
}

std::string one_line(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  return text;
}

std::string tidy(std::string_view text) {
  std::string result;
  char gap = 0;
  while (!text.empty()) {
    const Character character = first_character(text);
    text.remove_prefix(character.size);
    if (character.code == U'\n' || character.code == U'\r' || character.code == 0x2028) {
      gap = '\n';
    } else if (is_space(character.code)) {
      gap = gap == 0 ? ' ' : gap;
    } else if (!is_invisible(character.code)) {
      if (gap != 0 && !result.empty()) {
        result += gap;
      }
      gap = 0;
      append_utf8(result, character.code);
    }
  }
  return to_nfc(without_guard(result));
}

} // namespace ppl::importer

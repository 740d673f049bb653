// Characters of UTF-8 text: stepping, counting, names, and safe printing.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ppl {

struct Character {
  char32_t code = 0;
  std::size_t size = 0; ///< In bytes.
  bool valid = false;   ///< If not, `code` is the one stray byte.
};

/// Whether a byte is inside a character, and not its first.
[[nodiscard]] constexpr bool is_continuation(char byte) {
  return (byte & 0xC0) == 0x80;
}

[[nodiscard]] bool is_ascii(std::string_view text);

/// The first character of a text that is not empty.
[[nodiscard]] Character first_character(std::string_view text);
void append_utf8(std::string& text, char32_t code);
[[nodiscard]] std::size_t count_characters(std::string_view text);

/// Terminal cells: 2 for `孔`, 0 for a combining accent.
[[nodiscard]] std::size_t display_width(std::string_view text);

[[nodiscard]] std::string to_nfc(std::string_view text);

/// For comparing texts without regard to letter case.
[[nodiscard]] std::string fold_case(std::string_view text);

/// A letter of any script, a digit or `_`.
[[nodiscard]] bool is_name_character(char32_t code);

/// An accent or vowel sign, which may follow a name character.
[[nodiscard]] bool is_combining_mark(char32_t code);

/// Moves a terminal's cursor, ends a line, reorders the text around it, or is forbidden in XML.
[[nodiscard]] bool is_control(char32_t code);

/// For a message, which must show all that is there: controls, invisible characters and stray bytes
/// are spelled out, as `\x1b` or `\u{202e}`.
[[nodiscard]] std::string escape_controls(std::string_view text);

/// At most `width` cells and `width` characters, of which the last is `…` if any were cut.
[[nodiscard]] std::string clip(std::string_view text, std::size_t width);

} // namespace ppl

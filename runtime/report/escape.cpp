#include "report/escape.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>

namespace ppl::report {
namespace {

constexpr std::int32_t replacement_character = 0xFFFD;

struct Character {
  std::int32_t code;
  std::string_view bytes;
};

/// Removes the first character from a text that is not empty.
Character take_character(std::string_view& text) {
  std::int32_t code = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const std::uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (length <= 0) {
    text.remove_prefix(1);
    return {replacement_character, "\uFFFD"};
  }
  const Character character{code, text.substr(0, static_cast<std::size_t>(length))};
  text.remove_prefix(character.bytes.size());
  return character;
}

/// Moves the cursor, reorders the text around it, or is forbidden in XML.
bool is_control(std::int32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

bool is_word_byte(char byte) {
  return (byte >= '0' && byte <= '9') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= 'a' && byte <= 'z') || static_cast<unsigned char>(byte) >= 0x80;
}

struct Substitution {
  char byte;
  std::string_view text;
};

std::string substitute(std::string_view text, std::initializer_list<Substitution> substitutions) {
  std::string result;
  for (const char byte : printable(text)) {
    const auto* found = std::ranges::find(substitutions, byte, &Substitution::byte);
    if (found == substitutions.end()) {
      result += byte;
    } else {
      result += found->text;
    }
  }
  return result;
}

std::size_t width_of(Character character) {
  return static_cast<std::size_t>(utf8proc_charwidth(character.code));
}

} // namespace

std::string printable(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const Character character = take_character(text);
    if (is_control(character.code)) {
      result += fmt::format("\\u{{{:x}}}", character.code);
    } else {
      result += character.bytes;
    }
  }
  return result;
}

std::string escape_html(std::string_view text) {
  return substitute(
      text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}});
}

// Graphviz expands HTML entities in plain labels too.
std::string escape_dot(std::string_view text) {
  return substitute(text, {{'\\', "\\\\"}, {'"', "\\\""}, {'&', "&amp;"}});
}

// A label is read as Markdown and then as HTML, so only punctuation inside a word is safe.
std::string escape_mermaid(std::string_view text) {
  const std::string plain = printable(text);
  std::string result;
  for (std::size_t at = 0; at < plain.size(); ++at) {
    const char byte = plain[at];
    const bool inside_word = at > 0 && is_word_byte(plain[at - 1]) && at + 1 < plain.size() &&
                             is_word_byte(plain[at + 1]);
    const bool joins = byte == '-' || byte == '.' || byte == '_';
    if (is_word_byte(byte) || byte == ' ' || byte == ',' || (joins && inside_word)) {
      result += byte;
    } else {
      result += fmt::format("#{};", static_cast<int>(byte));
    }
  }
  return result;
}

std::string csv_cell(std::string_view text) {
  std::string cell = printable(text);
  const std::size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos && cell.find_first_of("=+-@", first) == first) {
    cell.insert(0, 1, '\'');
  }
  if (cell.find_first_of(",;\"") == std::string::npos) {
    return cell;
  }
  return '"' + substitute(cell, {{'"', "\"\""}}) + '"';
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    width += width_of(take_character(text));
  }
  return width;
}

std::string clip(std::string_view text, std::size_t width) {
  // Combining marks have no width, so the bytes need a limit of their own.
  const std::size_t byte_limit = 16 * width;
  if (text.size() <= byte_limit && display_width(text) <= width) {
    return std::string{text};
  }
  std::string result;
  std::size_t used = 0;
  while (!text.empty() && result.size() < byte_limit) {
    const Character character = take_character(text);
    used += width_of(character);
    if (used >= width) {
      break;
    }
    result += character.bytes;
  }
  return result + "…";
}

} // namespace ppl::report

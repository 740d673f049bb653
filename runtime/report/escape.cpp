#include "report/escape.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <cstdint>

namespace ppl::report {
namespace {

bool is_word_byte(char byte) {
  return is_ascii_alphanumeric(byte) || static_cast<unsigned char>(byte) >= 0x80;
}

std::string substitute(std::string_view text, std::initializer_list<Substitution> substitutions) {
  return substituted(printable(text), substitutions);
}

} // namespace

std::string printable(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const Character character = first_character(text);
    if (!character.valid) {
      result += "\uFFFD";
    } else if (is_control(character.code)) {
      result += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(character.code));
    } else {
      result += text.substr(0, character.size);
    }
    text.remove_prefix(character.size);
  }
  return result;
}

std::string escape_html(std::string_view text) {
  return substitute(
      text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}});
}

std::string escape_css(std::string_view text) {
  return substitute(text, {{'\\', "\\5c "}, {'"', "\\22 "}, {'<', "\\3c "}, {'>', "\\3e "}});
}

// Graphviz expands HTML entities in plain labels too.
std::string escape_dot(std::string_view text) {
  return substitute(text, {{'\\', "\\\\"}, {'"', "\\\""}, {'&', "&amp;"}});
}

// A label is read as Markdown and then as HTML, so only punctuation inside a word is safe.
// And a line that holds `direction LR` anywhere, even in quotes, is taken for that command.
std::string escape_mermaid(std::string_view text) {
  const std::string plain = printable(text);
  std::string result;
  for (std::size_t at = 0; at < plain.size(); ++at) {
    const char byte = plain[at];
    const bool inside_word = at > 0 && is_word_byte(plain[at - 1]) && at + 1 < plain.size() &&
                             is_word_byte(plain[at + 1]);
    const bool joins = byte == '-' || byte == '.' || byte == '_';
    const bool starts_command = ascii_lower(std::string_view{plain}.substr(at, 9)) == "direction";
    if (!starts_command &&
        (is_word_byte(byte) || byte == ' ' || byte == ',' || (joins && inside_word))) {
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

} // namespace ppl::report

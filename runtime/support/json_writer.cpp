#include "support/json_writer.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace ppl {
namespace {

struct Character {
  char32_t code;
  std::size_t length;
};

/// The character at the start of `text`, if it is well-formed UTF-8.
std::optional<Character> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) {
    return Character{lead, 1};
  }
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) {
    return std::nullopt;
  }
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t index = 1; index < length; ++index) {
    const auto byte = static_cast<unsigned char>(text[index]);
    if ((byte & 0xC0U) != 0x80) {
      return std::nullopt;
    }
    code = (code << 6U) | (byte & 0x3FU);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (overlong || surrogate || code > 0x10FFFF) {
    return std::nullopt;
  }
  return Character{code, length};
}

/// What a terminal would obey, or a reader of lines would split at.
bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x2028 || code == 0x2029;
}

} // namespace

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const std::optional<Character> next = first_character(text);
    if (!next) {
      quoted += "\uFFFD";
    } else if (next->code == '"' || next->code == '\\') {
      quoted += '\\';
      quoted += text.front();
    } else if (next->code == '\n') {
      quoted += "\\n";
    } else if (is_control(next->code)) {
      quoted += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(next->code));
    } else {
      quoted += text.substr(0, next->length);
    }
    text.remove_prefix(next ? next->length : 1);
  }
  quoted += '"';
  return quoted;
}

JsonWriter& JsonWriter::begin(char opener, char closer, Layout layout) {
  separate();
  text_ += opener;
  const bool inside_line = !levels_.empty() && levels_.back().layout == one_line;
  levels_.push_back({closer, inside_line ? one_line : layout});
  return *this;
}

JsonWriter& JsonWriter::end() {
  const Level level = levels_.back();
  levels_.pop_back();
  if (level.layout == indented && !level.empty) {
    new_line();
  }
  text_ += level.closer;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  text_ += ": ";
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::value(double number) {
  if (!std::isfinite(number)) {
    return null();
  }
  std::string digits = fmt::format("{:.6f}", number);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) {
    digits.pop_back();
  }
  return literal(digits);
}

std::string JsonWriter::finish() {
  text_ += '\n';
  return std::exchange(text_, {});
}

JsonWriter& JsonWriter::literal(std::string_view text) {
  separate();
  text_ += text;
  return *this;
}

void JsonWriter::separate() {
  if (std::exchange(after_key_, false) || levels_.empty()) {
    return;
  }
  Level& level = levels_.back();
  if (!std::exchange(level.empty, false)) {
    text_ += level.layout == one_line ? ", " : ",";
  }
  if (level.layout == indented) {
    new_line();
  }
}

void JsonWriter::new_line() {
  text_ += '\n';
  text_.append(2 * levels_.size(), ' ');
}

} // namespace ppl

#include "support/json_writer.hpp"

#include "support/unicode.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace ppl {

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const Character next = first_character(text);
    if (!next.valid) {
      quoted += "\uFFFD";
    } else if (next.code == '"' || next.code == '\\') {
      quoted += '\\';
      quoted += text.front();
    } else if (next.code == '\n') {
      quoted += "\\n";
    } else if (is_control(next.code)) {
      quoted += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(next.code));
    } else {
      quoted += text.substr(0, next.size);
    }
    text.remove_prefix(next.size);
  }
  quoted += '"';
  return quoted;
}

JsonWriter& JsonWriter::begin(char opener, char closer, Layout layout) {
  separate();
  text_ += opener;
  const bool inside_line = !levels_.empty() && levels_.back().layout != indented;
  levels_.push_back({closer, inside_line ? levels_.back().layout : layout});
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
  text_ += levels_.back().layout == compact ? ":" : ": ";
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

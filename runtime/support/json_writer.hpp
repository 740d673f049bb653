// Writes JSON in the order given, with exact decimals and any bytes as a legal string.
#pragma once

#include "ppl/quantity.hpp"

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl {

/// `text` in double quotes. Control characters are escaped, and bytes that are not UTF-8 become
/// U+FFFD.
[[nodiscard]] std::string json_string(std::string_view text);

///     JsonWriter json;
///     json.begin_object().field("cost", cost).key("steps").begin_array();
///     json.begin_object(JsonWriter::one_line).field("tool", name).end();
///     std::string text = json.end().end().finish();
class JsonWriter {
public:
  /// Whatever is inside a `one_line` object or array is on that line too. `compact` has no spaces.
  enum Layout : std::uint8_t { indented, one_line, compact };

  JsonWriter& begin_object(Layout layout = indented) { return begin('{', '}', layout); }
  JsonWriter& begin_array(Layout layout = indented) { return begin('[', ']', layout); }
  JsonWriter& end();

  JsonWriter& key(std::string_view name);

  /// A value that is JSON already.
  JsonWriter& literal(std::string_view text);

  JsonWriter& null() { return literal("null"); }
  JsonWriter& value(std::string_view text) { return literal(json_string(text)); }

  template <std::integral Integer>
  JsonWriter& value(Integer number) {
    if constexpr (std::same_as<Integer, bool>) {
      return literal(number ? "true" : "false");
    } else {
      return literal(std::to_string(number));
    }
  }

  /// For measurements: rounded to six places, and `null` if it is not finite.
  JsonWriter& value(double number);

  template <class Unit>
  JsonWriter& value(Decimal<Unit> number) {
    return literal(to_string(number));
  }

  template <class Value>
  JsonWriter& value(const std::optional<Value>& maybe) {
    return maybe ? value(*maybe) : null();
  }

  template <class Value>
  JsonWriter& value(const std::vector<Value>& items) {
    begin_array(one_line);
    for (const Value& item : items) {
      value(item);
    }
    return end();
  }

  /// An object whose fields a `write_fields` in its own namespace gives.
  template <class Value>
    requires requires(JsonWriter& json, const Value& item) { write_fields(json, item); }
  JsonWriter& value(const Value& item) {
    write_fields(begin_object(), item);
    return end();
  }

  template <class Value>
  JsonWriter& field(std::string_view name, const Value& content) {
    return key(name).value(content);
  }

  /// The text, with a line end after it.
  [[nodiscard]] std::string finish();

private:
  struct Level {
    char closer;
    Layout layout;
    bool empty = true;
  };

  JsonWriter& begin(char opener, char closer, Layout layout);
  void separate();
  void new_line();

  std::string text_;
  std::vector<Level> levels_;
  bool after_key_ = false;
};

} // namespace ppl

// A JSON value to take apart and put together freely, for messages. Files are better served by
// json_reader, which locates faults, and json_writer, which keeps the order of keys.
#pragma once

#include "support/json_reader.hpp"

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl {

class JsonWriter;

///     Json reply{{"id", request["id"]}, {"result", {{"items", Json::array({1, "two"})}}}};
class Json {
public:
  struct Member;

  Json() = default;
  Json(std::nullptr_t) {}
  Json(const char* text) : Json(Kind::string, text) {}
  Json(std::string_view text) : Json(Kind::string, text) {}
  Json(const std::string& text) : Json(Kind::string, text) {}
  Json(std::same_as<bool> auto value) : Json(Kind::boolean, value ? "true" : "false") {}

  template <std::integral Integer>
    requires(!std::same_as<Integer, bool>)
  Json(Integer number) : Json(Kind::number, std::to_string(number)) {}

  /// An object. Empty braces are null, so an empty one is `object()`.
  Json(std::initializer_list<Member> members);
  [[nodiscard]] static Json object();
  [[nodiscard]] static Json array(std::initializer_list<Json> items = {});

  /// Nothing if the text is not JSON. A value inside more than 64 others is read as null.
  [[nodiscard]] static std::optional<Json> parse(std::string_view text);

  /// With no spaces, and each object's keys sorted.
  [[nodiscard]] std::string dump() const;

  /// Adds to an object, or replaces the member.
  void set(std::string_view key, Json value);
  void push_back(Json item);

  [[nodiscard]] bool is_null() const { return kind_ == Kind::null; }
  [[nodiscard]] bool is_number() const { return kind_ == Kind::number; }
  [[nodiscard]] bool is_string() const { return kind_ == Kind::string; }

  /// These take a value of any kind. A missing member is null, and a scalar has no items.
  [[nodiscard]] const Json& operator[](std::string_view key) const;
  [[nodiscard]] bool contains(std::string_view key) const { return find(key) != nullptr; }
  [[nodiscard]] const std::vector<Json>& items() const { return items_; }
  [[nodiscard]] bool is_true() const { return kind_ == Kind::boolean && text_ == "true"; }
  [[nodiscard]] std::optional<std::int64_t> integer() const;

  /// These throw JsonError if the value is not what they ask for.
  [[nodiscard]] const Json& at(std::string_view key) const;
  [[nodiscard]] const std::string& string() const;
  [[nodiscard]] double number() const;

private:
  using Kind = JsonDocument::Kind;

  explicit Json(Kind kind, std::string_view text);
  [[nodiscard]] static Json copy_of(const JsonDocument& document, std::size_t node,
                                    std::size_t depth);
  [[nodiscard]] const Json* find(std::string_view key) const;
  void write(JsonWriter& json) const;

  Kind kind_ = Kind::null;
  std::string text_; ///< A number keeps its digits, so that it is written back exactly.
  std::vector<Json> items_;
  std::vector<std::string>
      keys_; ///< Of an object's items. Of two that are equal, the later counts.
};

struct Json::Member {
  std::string_view key;
  Json value;
};

} // namespace ppl

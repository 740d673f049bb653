// Parsed JSON whose numbers stay exact, and whose values know their line and path for errors.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ppl {

class JsonError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// Every value and key of a text, in the order written. An object holds key, value, key, value.
struct JsonDocument {
  enum class Kind : std::uint8_t { null, boolean, number, string, array, object };

  struct Node {
    Kind kind;
    std::uint32_t line;
    std::uint32_t text_begin; ///< In `texts`. It ends where the next node's begins.
    std::uint32_t end;        ///< The first node after this one and all that it holds.
  };

  std::vector<Node> nodes;
  std::string texts;

  [[nodiscard]] std::string_view text_of(std::size_t node) const;
};

struct JsonLimits {
  std::size_t values = UINT32_MAX;
  std::size_t depth = UINT32_MAX;
};

/// Throws JsonError with the line. The text must be under 4 GB.
[[nodiscard]] JsonDocument parse_json(std::string_view text, JsonLimits limits = {});

/// A view of one value. Asking for what it is not throws a JsonError that says where it is.
class JsonValue {
public:
  explicit JsonValue(const JsonDocument& document, std::size_t node = 0)
      : document_{&document}, node_{node} {}

  [[nodiscard]] bool boolean() const;
  [[nodiscard]] std::string_view string() const;

  /// A non-negative number with at most six places, in millionths.
  [[nodiscard]] std::int64_t micros() const;

  [[nodiscard]] std::vector<JsonValue> items() const;

  /// Refuses an object with any other key, or with one key twice.
  void allow_only(std::span<const std::string_view> keys) const;

  /// A field that is `null` counts as absent.
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  [[nodiscard]] JsonValue at(std::string_view key) const;

  /// These ask nothing of a value. `peek` follows keys through objects, as far as they are there.
  [[nodiscard]] std::optional<JsonValue> peek(std::initializer_list<std::string_view> keys) const;
  [[nodiscard]] JsonDocument::Kind kind() const { return node().kind; }
  [[nodiscard]] std::string_view text() const { return text_of(node_); } ///< Of a scalar.

  [[noreturn]] void fail(std::string_view problem) const;

private:
  [[nodiscard]] const JsonDocument::Node& node() const { return document_->nodes[node_]; }
  [[nodiscard]] std::string_view text_of(std::size_t index) const {
    return document_->text_of(index);
  }
  [[nodiscard]] std::size_t after(std::size_t index) const { return document_->nodes[index].end; }
  [[nodiscard]] std::string path() const;
  void expect(JsonDocument::Kind kind, std::string_view what) const;

  const JsonDocument* document_;
  std::size_t node_;
};

} // namespace ppl

#include "support/json_reader.hpp"

#include "support/text.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cassert>
#include <istream>
#include <streambuf>

namespace ppl {
namespace {

using Kind = JsonDocument::Kind;

/// Lets the parser read a text in place, and tells which line it has come to.
class LineCountingBuffer : public std::streambuf {
public:
  explicit LineCountingBuffer(std::string_view text) : counted_{text.data()} {
    char* begin = const_cast<char*>(text.data()); // A get area is only ever read.
    setg(begin, begin, begin + text.size());
  }

  /// The last byte read is left out: it may be the line end that closed a number.
  std::uint32_t line() {
    for (; counted_ + 1 < gptr(); ++counted_) {
      line_ += *counted_ == '\n' ? 1 : 0;
    }
    return line_;
  }

private:
  const char* counted_;
  std::uint32_t line_ = 1;
};

/// Takes the parser's events. nlohmann's own tree would turn decimals into doubles.
class DocumentBuilder {
public:
  DocumentBuilder(JsonDocument& document, LineCountingBuffer& input, JsonLimits limits)
      : document_{document}, input_{input}, limits_{limits} {}

  bool null() { return add(Kind::null); }
  bool boolean(bool value) { return add(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Kind::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Kind::number, std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& text) { return add(Kind::number, text); }
  bool string(const std::string& text) { return add(Kind::string, text); }
  bool key(const std::string& text) { return add(Kind::string, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) { return open(Kind::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const std::exception& error) {
    // The library's text ends by quoting the input, which may be long or binary.
    std::string_view reason = error.what();
    reason = reason.substr(0, std::min(reason.find("; last read"), reason.find(" parsing '")));
    const std::size_t dash = reason.find(" - ");
    reason.remove_prefix(dash != std::string_view::npos ? dash + 3 : reason.find(' ') + 1);
    fail(fmt::format("this is not valid JSON: {}", reason));
  }

  [[noreturn]] void fail(std::string_view problem) {
    throw JsonError{fmt::format("line {}: {}", input_.line(), problem)};
  }

private:
  [[nodiscard]] std::uint32_t node_count() const {
    return static_cast<std::uint32_t>(document_.nodes.size());
  }

  bool add(Kind kind, std::string_view text = {}) {
    if (node_count() == limits_.values) {
      fail(fmt::format("there are too many values; the limit is {}", limits_.values));
    }
    document_.nodes.push_back({kind, input_.line(),
                               static_cast<std::uint32_t>(document_.texts.size()),
                               node_count() + 1});
    document_.texts += text;
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() == limits_.depth) {
      fail(fmt::format("values are nested too deeply; the limit is {}", limits_.depth));
    }
    open_.push_back(node_count());
    return add(kind);
  }

  bool close() {
    document_.nodes[open_.back()].end = node_count();
    open_.pop_back();
    return true;
  }

  JsonDocument& document_;
  LineCountingBuffer& input_;
  JsonLimits limits_;
  std::vector<std::uint32_t> open_;
};

/// A number as `digits` times ten to the `exponent`. The digits have no zero at either end.
struct Scientific {
  std::string digits;
  std::int64_t exponent = 0;
};

Scientific split_number(std::string_view text) {
  Scientific number;
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    const std::string_view power = text.substr(mark + (text[mark + 1] == '+' ? 2 : 1));
    number.exponent =
        parse_integer<std::int32_t>(power).value_or(power.starts_with('-') ? INT32_MIN : INT32_MAX);
    text = text.substr(0, mark);
  }
  bool in_fraction = false;
  for (const char character : text) {
    if (is_digit(character)) {
      number.digits += character;
      number.exponent -= in_fraction ? 1 : 0;
    } else if (character != '-') {
      in_fraction = true;
    }
  }
  number.digits.erase(0, number.digits.find_first_not_of('0'));
  for (; number.digits.ends_with('0'); number.digits.pop_back()) {
    ++number.exponent;
  }
  return number;
}

} // namespace

std::string_view JsonDocument::text_of(std::size_t node) const {
  const std::size_t begin = nodes[node].text_begin;
  const std::size_t end = node + 1 < nodes.size() ? nodes[node + 1].text_begin : texts.size();
  return std::string_view{texts}.substr(begin, end - begin);
}

JsonDocument parse_json(std::string_view text, JsonLimits limits) {
  assert(text.size() <= UINT32_MAX);
  // The parser would take a zero byte for the end of the text.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    throw JsonError{fmt::format("line {}: there is a zero byte; JSON is UTF-8 text",
                                1 + std::ranges::count(text.substr(0, zero), '\n'))};
  }
  JsonDocument document;
  LineCountingBuffer buffer{text};
  std::istream stream{&buffer};
  DocumentBuilder builder{document, buffer, limits};
  nlohmann::json::sax_parse(stream, &builder);
  return document;
}

bool JsonValue::boolean() const {
  expect(Kind::boolean, "true or false");
  return text_of(node_) == "true";
}

std::string_view JsonValue::string() const {
  expect(Kind::string, "a string");
  return text_of(node_);
}

std::int64_t JsonValue::micros() const {
  expect(Kind::number, "a number");
  const Scientific number = split_number(text_of(node_));
  if (number.digits.empty()) {
    return 0;
  }
  if (text_of(node_).starts_with('-')) {
    fail("the number is negative");
  }
  const std::int64_t zeros = number.exponent + 6;
  if (zeros < 0) {
    fail("the number has more than six decimal places");
  }
  constexpr std::int64_t most_digits = 19;
  const std::string digits =
      number.digits + std::string(static_cast<std::size_t>(std::min(zeros, most_digits)), '0');
  const auto micros = parse_integer<std::int64_t>(digits);
  if (!micros) {
    fail("the number is too large");
  }
  return *micros;
}

std::vector<JsonValue> JsonValue::items() const {
  expect(Kind::array, "an array");
  std::vector<JsonValue> all;
  for (std::size_t item = node_ + 1; item < node().end; item = after(item)) {
    all.emplace_back(*document_, item);
  }
  return all;
}

void JsonValue::allow_only(std::span<const std::string_view> keys) const {
  expect(Kind::object, "an object");
  std::uint64_t seen = 0;
  for (std::size_t key = node_ + 1; key < node().end; key = after(key + 1)) {
    const auto known = std::ranges::find(keys, text_of(key));
    if (known == keys.end()) {
      JsonValue{*document_, key + 1}.fail("there is no such field");
    }
    const std::uint64_t bit = std::uint64_t{1} << static_cast<unsigned>(known - keys.begin());
    if ((seen & bit) != 0) {
      JsonValue{*document_, key + 1}.fail("the field is given twice");
    }
    seen |= bit;
  }
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  expect(Kind::object, "an object");
  for (std::size_t index = node_ + 1; index < node().end; index = after(index + 1)) {
    if (text_of(index) == key && document_->nodes[index + 1].kind != Kind::null) {
      return JsonValue{*document_, index + 1};
    }
  }
  return std::nullopt;
}

std::optional<JsonValue> JsonValue::peek(std::initializer_list<std::string_view> keys) const {
  std::size_t index = node_;
  for (const std::string_view key : keys) {
    const std::size_t end = document_->nodes[index].kind == Kind::object ? after(index) : 0;
    for (++index; index < end && text_of(index) != key;) {
      index = after(index + 1);
    }
    if (index++ >= end) {
      return std::nullopt;
    }
  }
  return JsonValue{*document_, index};
}

JsonValue JsonValue::at(std::string_view key) const {
  if (const std::optional<JsonValue> found = find(key)) {
    return *found;
  }
  fail(fmt::format("the field '{}' is missing", key));
}

void JsonValue::fail(std::string_view problem) const {
  const std::string place = node_ == 0 ? "" : path() + ": ";
  throw JsonError{fmt::format("line {}: {}{}", node().line, place, problem)};
}

std::string JsonValue::path() const {
  std::string path;
  for (std::size_t parent = 0; parent != node_;) {
    const std::size_t key_nodes = document_->nodes[parent].kind == Kind::object ? 1 : 0;
    std::size_t child = parent + 1 + key_nodes;
    std::size_t position = 0;
    for (; after(child) <= node_; child = after(child) + key_nodes) {
      ++position;
    }
    if (key_nodes == 0) {
      path += fmt::format("[{}]", position);
    } else {
      const std::string key = in_quotes(text_of(child - 1));
      path += (parent == 0 ? "" : ".") + key.substr(1, key.size() - 2);
    }
    parent = child;
  }
  return path;
}

void JsonValue::expect(Kind kind, std::string_view what) const {
  if (node().kind != kind) {
    fail(fmt::format("expected {}", what));
  }
}

} // namespace ppl

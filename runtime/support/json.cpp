#include "support/json.hpp"

#include "support/json_writer.hpp"
#include "support/text.hpp"

#include <cassert>
#include <map>
#include <utility>

namespace ppl {

Json::Json(Kind kind, std::string_view text) : kind_{kind}, text_{text} {}

Json::Json(std::initializer_list<Member> members) : kind_{Kind::object} {
  for (const auto& [key, value] : members) {
    set(key, value);
  }
}

Json Json::object() {
  return Json(Kind::object, "");
}

Json Json::array(std::initializer_list<Json> items) {
  Json json(Kind::array, "");
  json.items_ = items;
  return json;
}

std::optional<Json> Json::parse(std::string_view text) {
  // Parsing does not recurse, but copying, writing and destroying do.
  constexpr std::size_t deepest = 64;
  try {
    return copy_of(parse_json(text), 0, deepest);
  } catch (const JsonError&) {
    return std::nullopt;
  }
}

Json Json::copy_of(const JsonDocument& document, std::size_t node, std::size_t depth) {
  Json json(document.nodes[node].kind, document.text_of(node));
  for (std::size_t child = node + 1; child < document.nodes[node].end;
       child = document.nodes[child].end) {
    const std::size_t key = json.kind_ == Kind::object ? child++ : child;
    Json value = depth == 0 ? Json() : copy_of(document, child, depth - 1);
    if (json.kind_ == Kind::object) {
      json.set(document.text_of(key), std::move(value));
    } else {
      json.push_back(std::move(value));
    }
  }
  return json;
}

std::string Json::dump() const {
  JsonWriter json;
  write(json);
  std::string text = json.finish();
  text.pop_back();
  return text;
}

void Json::write(JsonWriter& json) const {
  switch (kind_) {
  case Kind::null:
    json.null();
    break;
  case Kind::boolean:
  case Kind::number:
    json.literal(text_);
    break;
  case Kind::string:
    json.value(text_);
    break;
  case Kind::array:
    json.begin_array(JsonWriter::compact);
    for (const Json& item : items_) {
      item.write(json);
    }
    json.end();
    break;
  case Kind::object:
    json.begin_object(JsonWriter::compact);
    std::map<std::string_view, const Json*> sorted;
    for (std::size_t index = 0; index < keys_.size(); ++index) {
      sorted[keys_[index]] = &items_[index];
    }
    for (const auto& [key, value] : sorted) {
      value->write(json.key(key));
    }
    json.end();
    break;
  }
}

void Json::set(std::string_view key, Json value) {
  assert(kind_ == Kind::object);
  keys_.emplace_back(key);
  items_.push_back(std::move(value));
}

void Json::push_back(Json item) {
  assert(kind_ == Kind::array);
  items_.push_back(std::move(item));
}

const Json* Json::find(std::string_view key) const {
  for (std::size_t index = keys_.size(); index-- > 0;) {
    if (keys_[index] == key) {
      return &items_[index];
    }
  }
  return nullptr;
}

const Json& Json::operator[](std::string_view key) const {
  static const Json absent;
  const Json* found = find(key);
  return found != nullptr ? *found : absent;
}

std::optional<std::int64_t> Json::integer() const {
  return is_number() ? parse_integer<std::int64_t>(text_) : std::nullopt;
}

const Json& Json::at(std::string_view key) const {
  if (const Json* found = find(key)) {
    return *found;
  }
  throw JsonError{"the field " + in_quotes(key) + " is missing"};
}

const std::string& Json::string() const {
  if (!is_string()) {
    throw JsonError{"expected a string"};
  }
  return text_;
}

double Json::number() const {
  if (const auto value = is_number() ? parse_double(text_) : std::nullopt) {
    return *value;
  }
  throw JsonError{"expected a number"};
}

} // namespace ppl

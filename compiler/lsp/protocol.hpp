// The JSON form of each of the server's types, with its keys sorted.
#pragma once

#include "lsp/actions.hpp"
#include "lsp/completion.hpp"
#include "lsp/hints.hpp"
#include "support/json_reader.hpp"
#include "support/json_writer.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::lsp {

/// The text of what the keys lead to, if that is of this kind.
inline std::optional<std::string> text_at(const JsonValue& json, JsonDocument::Kind kind,
                                          std::initializer_list<std::string_view> keys) {
  const std::optional<JsonValue> found = json.peek(keys);
  return found && found->kind() == kind ? std::optional{std::string{found->text()}} : std::nullopt;
}

inline std::string document_uri(const JsonValue& params) {
  return std::string{params.at("textDocument").at("uri").string()};
}

inline Position position_from(const JsonValue& json) {
  const auto count = [&](const char* key) {
    const JsonValue value = json.at(key);
    const auto number = parse_double(value.text());
    if (value.kind() != JsonDocument::Kind::number || !number) {
      value.fail("expected a number");
    }
    return static_cast<std::uint32_t>(std::clamp(*number, 0.0, 2e9));
  };
  return {count("line"), count("character")};
}

inline Range range_from(const JsonValue& json) {
  return {position_from(json.at("start")), position_from(json.at("end"))};
}

inline void write_fields(JsonWriter& json, const Position& position) {
  json.field("character", position.character).field("line", position.line);
}

inline void write_fields(JsonWriter& json, const Range& range) {
  json.field("end", range.end).field("start", range.start);
}

inline void write_fields(JsonWriter& json, const Location& location) {
  json.field("range", location.range).field("uri", location.uri);
}

inline void write_fields(JsonWriter& json, const TextEdit& edit) {
  json.field("newText", edit.text).field("range", edit.range);
}

inline void write_fields(JsonWriter& json, const WorkspaceEdit& edit) {
  json.key("changes").begin_object();
  for (const auto& [uri, edits] : edit) {
    json.field(uri, edits);
  }
  json.end();
}

inline void write_fields(JsonWriter& json, const RelatedPlace& place) {
  json.field("location", place.location).field("message", place.message);
}

inline void write_fields(JsonWriter& json, const Problem& problem) {
  json.field("code", problem.code).field("message", problem.message).field("range", problem.range);
  json.field("relatedInformation", problem.related);
  json.field("severity", problem.severity == Severity::error ? 1 : 2).field("source", "ppl");
}

inline void write_fields(JsonWriter& json, const CodeAction& action) {
  json.field("diagnostics", std::vector{action.problem}).field("edit", action.edit);
  json.field("isPreferred", action.preferred)
      .field("kind", "quickfix")
      .field("title", action.title);
}

inline void write_fields(JsonWriter& json, const Completion& item) {
  json.field("detail", item.detail).field("kind", static_cast<int>(item.kind));
  json.field("label", item.label).field("textEdit", TextEdit{item.replaces, item.label});
}

inline void write_fields(JsonWriter& json, const Hint& hint) {
  json.field("label", hint.label).field("paddingLeft", true).field("position", hint.position);
}

/// With an empty command, a lens is only text.
inline void write_fields(JsonWriter& json, const Lens& lens) {
  json.key("command").begin_object().field("command", "").field("title", lens.title).end();
  json.field("range", lens.range);
}

} // namespace ppl::lsp

// The JSON form of each of the server's types. Only server.cpp includes this.
#pragma once

#include "lsp/actions.hpp"
#include "lsp/completion.hpp"
#include "lsp/hover.hpp"
#include "lsp/outline.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace ppl::lsp {

using Json = nlohmann::json;

enum class ErrorCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  not_initialized = -32002,
  request_failed = -32803,
};

inline void from_json(const Json& json, Position& position) {
  const auto count = [&](const char* key) {
    return static_cast<std::uint32_t>(std::clamp(json.at(key).get<double>(), 0.0, 2e9));
  };
  position = {count("line"), count("character")};
}

inline void from_json(const Json& json, Range& range) {
  range = {json.at("start").get<Position>(), json.at("end").get<Position>()};
}

inline void to_json(Json& json, const Position& position) {
  json = {{"line", position.line}, {"character", position.character}};
}

inline void to_json(Json& json, const Range& range) {
  json = {{"start", range.start}, {"end", range.end}};
}

inline void to_json(Json& json, const Location& location) {
  json = {{"uri", location.uri}, {"range", location.range}};
}

inline void to_json(Json& json, const TextEdit& edit) {
  json = {{"range", edit.range}, {"newText", edit.text}};
}

inline void to_json(Json& json, const RelatedPlace& place) {
  json = {{"location", place.location}, {"message", place.message}};
}

inline void to_json(Json& json, const Problem& problem) {
  json = {{"range", problem.range},     {"severity", problem.severity == Severity::error ? 1 : 2},
          {"code", problem.code},       {"source", "ppl"},
          {"message", problem.message}, {"relatedInformation", problem.related}};
}

inline void to_json(Json& json, const CodeAction& action) {
  json = {{"title", action.title},
          {"kind", "quickfix"},
          {"diagnostics", Json::array({action.problem})},
          {"isPreferred", action.preferred},
          {"edit", {{"changes", action.edit}}}};
}

inline void to_json(Json& json, const Completion& item) {
  json = {{"label", item.label},
          {"kind", item.kind},
          {"detail", item.detail},
          {"textEdit", TextEdit{item.replaces, item.label}}};
}

inline void to_json(Json& json, const Hover& hover) {
  json = {{"contents", {{"kind", "markdown"}, {"value", hover.markdown}}}, {"range", hover.range}};
}

inline void to_json(Json& json, const OutlineItem& item) {
  json = {{"name", item.name},   {"detail", item.detail},
          {"kind", item.kind},   {"selectionRange", item.selection},
          {"range", item.range}, {"children", item.children}};
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

inline Json capabilities() {
  constexpr int whole_text = 1;
  return {
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", {{"openClose", true}, {"change", whole_text}, {"save", true}}},
      {"completionProvider", {{"triggerCharacters", Json::array({"+", "-"})}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"renameProvider", {{"prepareProvider", true}}},
      {"documentSymbolProvider", true},
      {"documentFormattingProvider", true},
      {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix"})}}},
      {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}}};
}

} // namespace ppl::lsp

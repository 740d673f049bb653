// The JSON form of each of the server's types. Only server.cpp includes this.
#pragma once

#include "lsp/actions.hpp"
#include "lsp/completion.hpp"
#include "lsp/hover.hpp"
#include "lsp/outline.hpp"
#include "support/json.hpp"

#include <algorithm>

namespace ppl::lsp {

enum class ErrorCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  not_initialized = -32002,
  request_failed = -32803,
};

inline Position position_from(const Json& json) {
  const auto count = [&](const char* key) {
    return static_cast<std::uint32_t>(std::clamp(json.at(key).number(), 0.0, 2e9));
  };
  return {count("line"), count("character")};
}

inline Range range_from(const Json& json) {
  return {position_from(json.at("start")), position_from(json.at("end"))};
}

template <class Item>
Json json_of(const std::vector<Item>& items) {
  Json array = Json::array();
  for (const Item& item : items) {
    array.push_back(json_of(item));
  }
  return array;
}

template <class Value>
Json json_of(const std::optional<Value>& value) {
  return value ? json_of(*value) : Json();
}

inline Json json_of(const Position& position) {
  return {{"line", position.line}, {"character", position.character}};
}

inline Json json_of(const Range& range) {
  return {{"start", json_of(range.start)}, {"end", json_of(range.end)}};
}

inline Json json_of(const Location& location) {
  return {{"uri", location.uri}, {"range", json_of(location.range)}};
}

inline Json json_of(const TextEdit& edit) {
  return {{"range", json_of(edit.range)}, {"newText", edit.text}};
}

inline Json json_of(const WorkspaceEdit& edit) {
  Json changes = Json::object();
  for (const auto& [uri, edits] : edit) {
    changes.set(uri, json_of(edits));
  }
  return {{"changes", changes}};
}

inline Json json_of(const RelatedPlace& place) {
  return {{"location", json_of(place.location)}, {"message", place.message}};
}

inline Json json_of(const Problem& problem) {
  return {{"range", json_of(problem.range)},
          {"severity", problem.severity == Severity::error ? 1 : 2},
          {"code", problem.code},
          {"source", "ppl"},
          {"message", problem.message},
          {"relatedInformation", json_of(problem.related)}};
}

inline Json json_of(const CodeAction& action) {
  return {{"title", action.title},
          {"kind", "quickfix"},
          {"diagnostics", Json::array({json_of(action.problem)})},
          {"isPreferred", action.preferred},
          {"edit", json_of(action.edit)}};
}

inline Json json_of(const Completion& item) {
  return {{"label", item.label},
          {"kind", static_cast<int>(item.kind)},
          {"detail", item.detail},
          {"textEdit", json_of(TextEdit{item.replaces, item.label})}};
}

inline Json json_of(const Hover& hover) {
  return {{"contents", {{"kind", "markdown"}, {"value", hover.markdown}}},
          {"range", json_of(hover.range)}};
}

inline Json json_of(const OutlineItem& item) {
  return {{"name", item.name},
          {"detail", item.detail},
          {"kind", static_cast<int>(item.kind)},
          {"selectionRange", json_of(item.selection)},
          {"range", json_of(item.range)},
          {"children", json_of(item.children)}};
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

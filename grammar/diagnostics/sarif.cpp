#include "diagnostics/findings.hpp"

#include "support/json_writer.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl {
namespace {

constexpr std::string_view schema =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

std::string uri_of(std::string_view path) {
  return (path.starts_with('/') ? "file://" : "") + percent_encode_path(path);
}

/// In a SARIF message, braces mark placeholders and brackets mark links.
void write_message(JsonWriter& json, std::string_view key, std::string_view text) {
  const std::string escaped =
      substituted(text, {{'{', "{{"}, {'}', "}}"}, {'[', "\\["}, {']', "\\]"}});
  json.key(key).begin_object(JsonWriter::one_line).field("text", escaped).end();
}

void write_file(JsonWriter& json, const Place& place) {
  json.key("artifactLocation").begin_object(JsonWriter::one_line);
  json.field("uri", uri_of(place.file)).end();
}

void write_region(JsonWriter& json, std::string_view key, const Place& place) {
  json.key(key)
      .begin_object(JsonWriter::one_line)
      .field("startLine", place.begin.line)
      .field("startColumn", place.begin.column)
      .field("endLine", place.end.line)
      .field("endColumn", place.end.column)
      .end();
}

void write_location(JsonWriter& json, const std::optional<Place>& place, std::string_view message) {
  if (place) {
    json.key("physicalLocation").begin_object();
    write_file(json, *place);
    write_region(json, "region", *place);
    json.end();
  }
  if (!message.empty()) {
    write_message(json, "message", message);
  }
}

void write_fix(JsonWriter& json, const Finding& finding) {
  json.key("fixes").begin_array().begin_object();
  write_message(json, "description", finding.fix_title);
  json.key("artifactChanges").begin_array().begin_object();
  write_file(json, *finding.edits.front().place);
  json.key("replacements").begin_array();
  for (const PlacedText& edit : finding.edits) {
    write_region(json.begin_object(), "deletedRegion", *edit.place);
    json.key("insertedContent").begin_object(JsonWriter::one_line).field("text", edit.text).end();
    json.end();
  }
  json.end().end().end().end().end();
}

void write_result(JsonWriter& json, const Finding& finding, std::span<const Code* const> codes) {
  json.begin_object()
      .field("ruleId", finding.code->name)
      .field("ruleIndex", std::ranges::find(codes, finding.code) - codes.begin())
      .field("level", to_string(finding.severity));
  write_message(json, "message", finding.message);
  write_location(json.key("locations").begin_array().begin_object(), finding.place, finding.label);
  json.end().end().key("relatedLocations").begin_array();
  for (std::size_t index = 0; index < finding.notes.size(); ++index) {
    json.begin_object().field("id", index);
    write_location(json, finding.notes[index].place, finding.notes[index].text);
    json.end();
  }
  json.end();
  if (!finding.edits.empty()) {
    write_fix(json, finding);
  }
  json.end();
}

void write_rule(JsonWriter& json, const Code& code) {
  json.begin_object().field("id", code.name);
  write_message(json, "shortDescription", code.summary);
  write_message(json, "fullDescription", code.explanation);
  write_message(json, "help", code.explanation);
  json.key("defaultConfiguration").begin_object(JsonWriter::one_line);
  json.field("level", to_string(code.severity)).end().end();
}

} // namespace

std::string findings_sarif(const std::vector<Finding>& findings, std::span<const Code* const> codes,
                           std::string_view version) {
  JsonWriter json;
  json.begin_object().field("$schema", schema).field("version", "2.1.0");
  json.key("runs").begin_array().begin_object();
  json.key("tool").begin_object().key("driver").begin_object();
  json.field("name", "ppl").field("version", version).key("rules").begin_array();
  for (const Code* code : codes) {
    write_rule(json, *code);
  }
  json.end().end().end();
  json.field("columnKind", "unicodeCodePoints").key("results").begin_array();
  for (const Finding& finding : findings) {
    write_result(json, finding, codes);
  }
  return json.end().end().end().end().finish();
}

} // namespace ppl

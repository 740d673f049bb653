#include "diagnostics/findings.hpp"

#include "support/json_writer.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace ppl {
namespace {

constexpr std::string_view schema =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

std::string uri_of(std::string_view path) {
  return (path.starts_with('/') ? "file://" : "") + percent_encode_path(path);
}

/// GitHub shows this many locations of a result, and refuses a file with ten times as many.
constexpr std::size_t most_related_locations = 100;

/// In a SARIF message, braces mark placeholders and brackets mark links.
std::string message_escaped(std::string_view text) {
  return substituted(text, {{'{', "{{"}, {'}', "}}"}, {'[', "\\["}, {']', "\\]"}});
}

void write_message(JsonWriter& json, std::string_view key, std::string_view text) {
  json.key(key).begin_object(JsonWriter::one_line).field("text", message_escaped(text)).end();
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

void write_location(JsonWriter& json, const Place& place, std::string_view message) {
  json.key("physicalLocation").begin_object();
  write_file(json, place);
  write_region(json, "region", place);
  json.end();
  if (!message.empty()) {
    write_message(json, "message", message);
  }
}

/// GitHub refuses a related location that has no place, and shows only those that the message
/// links.
void write_message_and_notes(JsonWriter& json, const Finding& finding) {
  std::string message = message_escaped(finding.message);
  std::vector<const PlacedText*> related;
  for (const PlacedText& note : finding.notes) {
    if (note.place && related.size() < most_related_locations) {
      message +=
          fmt::format("\nnote: [{}]({})", message_escaped(substituted(note.text, {{'\\', "\\\\"}})),
                      related.size());
      related.push_back(&note);
    } else {
      message += "\nnote: " + message_escaped(note.text);
    }
  }
  const std::string& help = finding.help.empty() ? finding.fix_title : finding.help;
  message += help.empty() ? "" : "\nhelp: " + message_escaped(help);
  json.key("message").begin_object(JsonWriter::one_line).field("text", message).end();
  write_location(json.key("locations").begin_array().begin_object(), finding.place, finding.label);
  json.end().end().key("relatedLocations").begin_array();
  for (std::size_t id = 0; id < related.size(); ++id) {
    write_location(json.begin_object().field("id", id), *related[id]->place, related[id]->text);
    json.end();
  }
  json.end();
}

/// FNV-1a, of what stays when other lines change. Stored alerts rely on it: never alter it.
std::uint64_t identity_of(const Finding& finding) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char byte :
       fmt::format("{}\n{}\n{}", finding.code->name, finding.place.file, finding.line)) {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  }
  return hash;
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

void write_result(JsonWriter& json, const Finding& finding, std::span<const Code* const> codes,
                  const std::string& identity) {
  json.begin_object()
      .field("ruleId", finding.code->name)
      .field("ruleIndex", std::ranges::find(codes, finding.code) - codes.begin())
      .field("level", to_string(finding.severity));
  write_message_and_notes(json, finding);
  json.key("partialFingerprints").begin_object(JsonWriter::one_line);
  json.field("primaryLocationLineHash", finding.line_hash).field("pplFinding/v1", identity).end();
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
  std::unordered_map<std::uint64_t, std::size_t> times_seen;
  for (const Finding& finding : findings) {
    const std::uint64_t identity = identity_of(finding);
    write_result(json, finding, codes, fmt::format("{:016x}:{}", identity, ++times_seen[identity]));
  }
  return json.end().end().end().end().finish();
}

} // namespace ppl

#include "diagnostics/findings.hpp"

#include "support/json_writer.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

namespace ppl {
namespace {

std::optional<Place> place_of(Span span, const SourceManager& sources) {
  if (!span.has_place()) {
    return std::nullopt;
  }
  const SourceFile& file = sources.file(span.file);
  return Place{file.path(), file.position(span.begin), file.position(span.end)};
}

void write_place(JsonWriter& json, const std::optional<Place>& place) {
  if (place) {
    json.field("file", place->file)
        .field("line", place->begin.line)
        .field("column", place->begin.column)
        .field("end_line", place->end.line)
        .field("end_column", place->end.column);
  } else {
    for (const char* key : {"file", "line", "column", "end_line", "end_column"}) {
      json.key(key).null();
    }
  }
}

void write_texts(JsonWriter& json, const std::vector<PlacedText>& texts, std::string_view key) {
  json.begin_array();
  for (const PlacedText& text : texts) {
    json.begin_object(JsonWriter::one_line).field(key, text.text);
    write_place(json, text.place);
    json.end();
  }
  json.end();
}

std::optional<std::string> unless_empty(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional{text};
}

/// `special` holds what would end the value, besides a line end.
std::string github_escaped(std::string_view text, std::string_view special) {
  return percent_encode(escape_controls(text), special);
}

std::string github_message(const Finding& finding) {
  std::string message = github_escaped(finding.message, "");
  const auto add_line = [&](std::string_view kind, const std::string& text) {
    if (!text.empty()) {
      message += "%0A" + github_escaped(fmt::format("{}: {}", kind, text), "");
    }
  };
  add_line("here", finding.label);
  for (const auto& [place, text] : finding.notes) {
    add_line(place ? fmt::format("{}:{}", place->file, place->begin.line) : "note", text);
  }
  add_line("help", finding.help);
  add_line("help", finding.fix_title == finding.help ? "" : finding.fix_title);
  return message;
}

} // namespace

Finding finding_of(const Diagnostic& diagnostic, const SourceManager& sources,
                   const std::string& file, TextStyle style) {
  Finding finding{.code = diagnostic.code,
                  .severity = diagnostic.severity,
                  .place = place_of(diagnostic.span, sources).value_or(Place{file}),
                  .message = diagnostic.message,
                  .label = diagnostic.label,
                  .help = diagnostic.help,
                  .text = render_text(diagnostic, sources, style)};
  for (const Note& note : diagnostic.notes) {
    finding.notes.push_back({place_of(note.span, sources), note.message});
  }
  if (diagnostic.fix) {
    finding.fix_title = diagnostic.fix->title;
    finding.fix_is_safe = diagnostic.fix->safety == FixSafety::keeps_meaning;
    for (const Edit& edit : diagnostic.fix->edits) {
      finding.edits.push_back({place_of(edit.span, sources), edit.replacement});
    }
  }
  return finding;
}

std::string findings_json(const std::vector<Finding>& findings, std::size_t left_out) {
  JsonWriter json;
  json.begin_object().field("format", 1).key("diagnostics").begin_array();
  for (const Finding& finding : findings) {
    json.begin_object()
        .field("severity", to_string(finding.severity))
        .field("code", finding.code->name)
        .field("message", finding.message);
    write_place(json, finding.place);
    json.field("label", unless_empty(finding.label));
    write_texts(json.key("notes"), finding.notes, "message");
    json.field("help", unless_empty(finding.help.empty() ? finding.fix_title : finding.help));
    json.key("fix");
    if (finding.edits.empty()) {
      json.null();
    } else {
      json.begin_object().field("title", finding.fix_title).field("safe", finding.fix_is_safe);
      write_texts(json.key("edits"), finding.edits, "replacement");
      json.end();
    }
    json.end();
  }
  return json.end().field("left_out", left_out).end().finish();
}

std::string findings_github(const std::vector<Finding>& findings) {
  std::string text;
  for (const Finding& finding : findings) {
    const auto& [file, begin, end] = finding.place;
    // GitHub takes an end column only within one line.
    const std::string extent = begin.line == end.line ? fmt::format("endColumn={}", end.column)
                                                      : fmt::format("endLine={}", end.line);
    text += fmt::format("::{} file={},line={},col={},{},title={}::{}\n",
                        to_string(finding.severity), github_escaped(file, ":,"), begin.line,
                        begin.column, extent, finding.code->name, github_message(finding));
  }
  return text;
}

} // namespace ppl

// Diagnostics with their places worked out, so that they outlive their sources, and the formats
// that programs read them in.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "diagnostics/text_renderer.hpp"
#include "source/file_reader.hpp"
#include "source/source_manager.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ppl {

struct Place {
  std::string file;
  LineColumn begin;
  LineColumn end; ///< Just past the last character.
};

/// A note, or an edit's new text.
struct PlacedText {
  std::optional<Place> place;
  std::string text;
};

struct Finding {
  const Code* code = nullptr;
  Severity severity = Severity::error;
  Place place;
  std::string message;
  std::string label;
  std::vector<PlacedText> notes;
  std::string help;
  std::string fix_title; ///< Empty if there is no fix.
  std::vector<PlacedText> edits;
  bool fix_is_safe = false;
  std::string text; ///< As a person reads it.
  std::string line; ///< This and `line_hash` are set by `add_fingerprints`.
  std::string line_hash;
};

/// A diagnostic with no place of its own is put at the start of `file`.
[[nodiscard]] Finding finding_of(const Diagnostic& diagnostic, const SourceManager& sources,
                                 const std::string& file, TextStyle style);

/// `left_out` counts the diagnostics past the bound for one file.
[[nodiscard]] std::string findings_json(const std::vector<Finding>& findings, std::size_t left_out);

/// Reads the findings' files again, for what tells SARIF's readers that a finding has only moved.
void add_fingerprints(std::vector<Finding>& findings, const FileReader& reader);

/// `codes` are all that this `version` of ppl can report.
[[nodiscard]] std::string findings_sarif(const std::vector<Finding>& findings,
                                         std::span<const Code* const> codes,
                                         std::string_view version);

/// Workflow commands, which GitHub Actions shows on the lines of a pull request.
[[nodiscard]] std::string findings_github(const std::vector<Finding>& findings);

} // namespace ppl

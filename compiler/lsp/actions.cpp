#include "lsp/actions.hpp"

#include "diagnostics/codes.hpp"
#include "support/text.hpp"
#include "tools/format/format.hpp"
#include "tools/lint/codes.hpp"

#include <algorithm>

namespace ppl::lsp {
namespace {

std::string with_line_ends_of(const SourceFile& file, std::string_view text) {
  return encode(text, {.line_end = file.form().line_end});
}

CodeAction to_action(const Workspace& workspace, const Unit& unit, const Diagnostic& diagnostic,
                     const Fix& fix) {
  CodeAction action{.title = capitalized(fix.title),
                    .problem = to_problem(workspace, unit, diagnostic),
                    .preferred = fix.safety == FixSafety::keeps_meaning};
  for (const Edit& edit : fix.edits) {
    const Location place = workspace.locate(unit, edit.span);
    const SourceFile& file = unit.compilation.sources.file(edit.span.file);
    action.edit[place.uri].push_back({place.range, with_line_ends_of(file, edit.replacement)});
  }
  return action;
}

/// Puts a comment above the innermost statement that holds the warning and starts its line.
std::optional<Fix> allow(const View& view, const Diagnostic& warning) {
  if (warning.severity != Severity::warning || warning.code == &codes::legacy_encoding ||
      warning.code == &codes::unused_allow) {
    return std::nullopt;
  }
  std::optional<Fix> fix;
  for (const Span statement : view.tree().statements) {
    if (!statement.contains(warning.span)) {
      continue;
    }
    const std::uint32_t line = view.file.line(view.file.line_of(statement.begin)).begin;
    const std::string indent{view.file.text({statement.file, line, statement.begin})};
    if (indent.find_first_not_of(" \t") == std::string::npos) {
      const std::string code{warning.code->name};
      fix = {
          "allow " + code + " here",
          {{{statement.file, line, line}, std::string{indent}.append("# allow: " + code + '\n')}}};
    }
  }
  return fix;
}

} // namespace

std::vector<CodeAction> code_actions(const Workspace& workspace, const View& view, Range range) {
  std::vector<CodeAction> actions;
  for (const Diagnostic& diagnostic : view.unit.diagnostics().diagnostics()) {
    if (diagnostic.span.file != view.file.id()) {
      continue;
    }
    const Range place = range_of(view.file, diagnostic.span);
    if (place.end.line < range.start.line || range.end.line < place.start.line) {
      continue;
    }
    for (const auto& fix : {diagnostic.fix, allow(view, diagnostic)}) {
      if (fix) {
        actions.push_back(to_action(workspace, view.unit, diagnostic, *fix));
      }
    }
  }
  return actions;
}

std::vector<TextEdit> formatting(const SourceFile& file) {
  DiagnosticSink sink;
  const auto formatted = format::format_file(file, sink);
  if (!formatted || formatted->text == file.text()) {
    return {};
  }
  // Lines that stay are left out of the edit, so that the cursor and marks keep their places.
  const std::string_view before = file.text();
  std::string_view after = formatted->text;
  const auto differs = std::ranges::mismatch(before, after).in1 - before.begin();
  Span changed{file.id(), file.line(file.line_of(static_cast<std::uint32_t>(differs))).begin,
               static_cast<std::uint32_t>(before.size())};
  after.remove_prefix(changed.begin);
  for (std::uint32_t line = file.line_count(); line > file.line_of(changed.begin) + 1; --line) {
    const std::string_view last = file.text({file.id(), file.line(line - 1).end, changed.end});
    if (!after.ends_with(last)) {
      break;
    }
    changed.end -= static_cast<std::uint32_t>(last.size());
    after.remove_suffix(last.size());
  }
  return {{range_of(file, changed), with_line_ends_of(file, after)}};
}

} // namespace ppl::lsp

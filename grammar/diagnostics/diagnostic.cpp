#include "diagnostics/diagnostic.hpp"

#include "support/sort.hpp"
#include "support/text.hpp"

#include <utility>

namespace ppl {

std::string_view to_string(Severity severity) {
  return severity == Severity::error ? "error" : "warning";
}

Diagnostic diagnose(const Code& code, Span span, std::string message) {
  return {.code = &code, .severity = code.severity, .span = span, .message = std::move(message)};
}

Diagnostic& Diagnostic::with_label(std::string text) {
  label = std::move(text);
  return *this;
}

Diagnostic& Diagnostic::with_note(Span place, std::string text) {
  notes.push_back({place, std::move(text)});
  return *this;
}

Diagnostic& Diagnostic::with_help(std::string text) {
  help = std::move(text);
  return *this;
}

Diagnostic& Diagnostic::with_fix(std::string title, std::vector<Edit> edits, FixSafety safety) {
  fix = Fix{std::move(title), std::move(edits), safety};
  return *this;
}

Diagnostic& Diagnostic::with_suggestion(std::string_view word) {
  return with_fix("did you mean " + in_quotes(word) + "?", {{span, std::string{word}}},
                  FixSafety::guess);
}

Diagnostic& DiagnosticSink::report(const Code& code, Span span, std::string message) {
  return report(diagnose(code, span, std::move(message)));
}

Diagnostic& DiagnosticSink::report(Diagnostic diagnostic) {
  std::size_t& count = diagnostic.severity == Severity::error ? errors_ : warnings_;
  if (++count > limit_) {
    dropped_ = std::move(diagnostic);
    return dropped_;
  }
  return kept_.emplace_back(std::move(diagnostic));
}

void DiagnosticSink::sort() {
  stable_sort_by(kept_, [](const Diagnostic& diagnostic) {
    return SortKey{static_cast<std::uint32_t>(diagnostic.span.file), diagnostic.span.begin};
  });
}

} // namespace ppl

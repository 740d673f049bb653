// One error or warning, and the sink that every phase reports to.
#pragma once

#include "diagnostics/code.hpp"
#include "source/span.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl {

/// Another place that is involved. With `Span{}`, a plain remark.
struct Note {
  Span span;
  std::string message;
};

struct Edit {
  Span span;
  std::string replacement;
};

enum class FixSafety : std::uint8_t {
  keeps_meaning, ///< `--fix` applies it.
  guess,         ///< Only an editor offers it.
};

struct Fix {
  std::string title; ///< Printed as help: "remove the rule".
  std::vector<Edit> edits;
  FixSafety safety = FixSafety::guess;
};

/// Messages start in lower case, have no full stop, and put the user's words in 'single quotes'.
/// They are plain text: each renderer escapes them.
struct Diagnostic {
  const Code* code = nullptr;
  Severity severity = Severity::error;
  Span span;
  std::string message;
  std::string label; ///< Printed beside the caret.
  std::vector<Note> notes;
  std::string help;
  std::optional<Fix> fix;

  [[gnu::cold]] Diagnostic& with_label(std::string text);
  [[gnu::cold]] Diagnostic& with_note(Span place, std::string text);
  [[gnu::cold]] Diagnostic& with_help(std::string text);
  [[gnu::cold]] Diagnostic& with_fix(std::string title, std::vector<Edit> edits, FixSafety safety);

  /// Asks "did you mean 'word'?", and offers to put it in the place of the diagnostic's text.
  [[gnu::cold]] Diagnostic& with_suggestion(std::string_view word);
};

/// A diagnostic with its code's own severity, to add notes to before it is reported. As it is cold,
/// the code that words a message is compiled for size, which takes less time.
[[nodiscard, gnu::cold]] Diagnostic diagnose(const Code& code, Span span, std::string message);

/// Keeps the first `limit` errors and the first `limit` warnings, and counts the rest.
class DiagnosticSink {
public:
  static constexpr std::size_t default_limit = 100;

  explicit DiagnosticSink(std::size_t limit = default_limit) : limit_{limit} {}

  /// The result is there to add notes to, until the next report.
  Diagnostic& report(const Code& code, Span span, std::string message);
  Diagnostic& report(Diagnostic diagnostic);

  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return kept_; }

  /// These count what was dropped too.
  [[nodiscard]] std::size_t error_count() const { return errors_; }
  [[nodiscard]] std::size_t warning_count() const { return warnings_; }
  [[nodiscard]] std::size_t dropped_count() const { return errors_ + warnings_ - kept_.size(); }
  [[nodiscard]] bool has_errors() const { return errors_ > 0; }

  /// No further error will be kept, so a phase may as well stop.
  [[nodiscard]] bool full() const { return errors_ >= limit_; }

  /// A further warning will only be counted, so it need not be worded.
  [[nodiscard]] bool full_of_warnings() const { return warnings_ >= limit_; }

  /// By file, in the order loaded, then by place.
  void sort();

private:
  std::size_t limit_;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
  std::vector<Diagnostic> kept_;
  Diagnostic dropped_;
};

} // namespace ppl

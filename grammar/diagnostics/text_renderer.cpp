#include "diagnostics/text_renderer.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace ppl {
namespace {

constexpr std::size_t line_characters = 120;
constexpr std::size_t lead_characters = 70;
constexpr std::size_t message_characters = 2000;
constexpr std::size_t max_notes = 50;

namespace ansi {
constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view green = "1;32";
constexpr std::string_view yellow = "1;33";
constexpr std::string_view blue = "1;34";
constexpr std::string_view cyan = "1;36";
} // namespace ansi

std::string printable(std::string_view text) {
  return escape_controls(clip(text, message_characters));
}

std::string printable_source(std::string_view text) {
  return escape_controls(substituted(text, {{'\t', "    "}}));
}

std::string clip_front(std::string_view text, std::size_t characters) {
  std::size_t begin = text.size();
  for (std::size_t count = 0; count < characters && begin > 0;) {
    --begin;
    count += is_continuation(text[begin]) ? 0 : 1;
  }
  return (begin > 0 ? "…" : "") + std::string{text.substr(begin)};
}

/// The first line of a span, cut to a readable length around it.
struct Excerpt {
  std::uint32_t line = 0;
  std::string before;
  std::string marked;
  std::string after;
};

Excerpt excerpt_of(const SourceFile& file, Span span) {
  const std::uint32_t number = file.line_of(span.begin);
  const Span line = file.line(number);
  const std::uint32_t begin = std::min(span.begin, line.end);
  const std::uint32_t end = std::clamp(span.end, begin, line.end);
  const bool fits = line.size() <= line_characters;
  const std::string before = clip_front(file.text({file.id(), line.begin, begin}),
                                        fits ? line_characters : lead_characters);
  const std::size_t room = line_characters + 1 - count_characters(before);
  const std::string marked = clip(file.text({file.id(), begin, end}), room);
  const std::size_t left = room - count_characters(marked);
  const std::string after = left == 0 ? "" : clip(file.text({file.id(), end, line.end}), left);
  return {number, printable_source(before), printable_source(marked), printable_source(after)};
}

class Printer {
public:
  Printer(const SourceManager& sources, TextStyle style) : sources_{sources}, style_{style} {}

  std::string print(const Diagnostic& diagnostic) && {
    const auto color = diagnostic.severity == Severity::error ? ansi::red : ansi::yellow;
    const std::size_t shown = std::min(diagnostic.notes.size(), max_notes);
    widen_gutter(diagnostic.span);
    for (std::size_t index = 0; index < shown; ++index) {
      widen_gutter(diagnostic.notes[index].span);
    }

    out_ += fmt::format("{} {} {} [{}]\n", place(diagnostic.span),
                        paint(color, fmt::format("{}:", to_string(diagnostic.severity))),
                        paint(ansi::bold, printable(diagnostic.message)), diagnostic.code->name);
    snippet(diagnostic.span, '^', color, diagnostic.label);
    for (std::size_t index = 0; index < shown; ++index) {
      note(diagnostic.notes[index]);
    }
    if (shown < diagnostic.notes.size()) {
      remark("note", fmt::format("and {} more", diagnostic.notes.size() - shown));
    }
    if (!diagnostic.help.empty()) {
      remark("help", diagnostic.help);
    }
    if (diagnostic.fix) {
      fix(*diagnostic.fix, diagnostic.help);
    }
    return std::move(out_);
  }

private:
  [[nodiscard]] std::string paint(std::string_view color, std::string_view text) const {
    return style_.color ? fmt::format("\x1b[{}m{}\x1b[0m", color, text) : std::string{text};
  }

  void widen_gutter(Span span) {
    if (span.has_place()) {
      const std::uint32_t line = sources_.file(span.file).line_of(span.begin);
      gutter_ = std::max(gutter_, std::to_string(line).size() + 1);
    }
  }

  [[nodiscard]] std::string margin(std::string_view number, char bar) const {
    return paint(ansi::blue, fmt::format("{:>{}} {}", number, gutter_, bar));
  }

  [[nodiscard]] std::string place(Span span) const {
    if (!span.has_place()) {
      return paint(ansi::bold, "ppl:");
    }
    const LineColumn at = sources_.position(span);
    return paint(ansi::bold, fmt::format("{}:{}:{}:", printable(sources_.file(span.file).path()),
                                         at.line, at.column));
  }

  void underline(const Excerpt& excerpt, char mark, std::string_view color,
                 std::string_view label) {
    std::string marks(std::max<std::size_t>(display_width(excerpt.marked), 1), mark);
    if (!label.empty()) {
      marks += ' ' + printable(label);
    }
    out_ += fmt::format("{} {}{}{}\n", margin(std::to_string(excerpt.line), '|'), excerpt.before,
                        excerpt.marked, excerpt.after);
    out_ += fmt::format("{} {}{}\n", margin("", '|'),
                        std::string(display_width(excerpt.before), ' '), paint(color, marks));
  }

  void snippet(Span span, char mark, std::string_view color, std::string_view label) {
    if (span.has_place() && !sources_.file(span.file).text().empty()) {
      underline(excerpt_of(sources_.file(span.file), span), mark, color, label);
    }
  }

  void remark(std::string_view kind, std::string_view text) {
    out_ += fmt::format("{} {} {}\n", margin("", '='), paint(ansi::bold, fmt::format("{}:", kind)),
                        printable(text));
  }

  void note(const Note& note) {
    if (!note.span.has_place()) {
      remark("note", note.message);
      return;
    }
    out_ += fmt::format("{} {} {}\n", place(note.span), paint(ansi::cyan, "note:"),
                        printable(note.message));
    snippet(note.span, '-', ansi::cyan, "");
  }

  /// Shows the fixed line where a fix writes into one line.
  void fix(const Fix& fix, std::string_view help) {
    if (fix.title != help) {
      remark("help", fix.title);
    }
    if (fix.edits.size() != 1) {
      return;
    }
    const Edit& edit = fix.edits.front();
    const SourceFile& file = sources_.file(edit.span.file);
    if (edit.replacement.empty() || edit.replacement.find('\n') != std::string::npos ||
        file.line_of(edit.span.begin) != file.line_of(edit.span.end)) {
      return;
    }
    Excerpt fixed = excerpt_of(file, edit.span);
    fixed.marked = printable_source(clip(edit.replacement, line_characters));
    underline(fixed, edit.span.size() == 0 ? '+' : '~', ansi::green, "");
  }

  const SourceManager& sources_;
  TextStyle style_;
  std::size_t gutter_ = 3;
  std::string out_;
};

} // namespace

std::string render_text(const Diagnostic& diagnostic, const SourceManager& sources,
                        TextStyle style) {
  return Printer{sources, style}.print(diagnostic);
}

std::string left_out_note(std::size_t count) {
  return fmt::format("note: too many to show; at least {} more left out\n", count);
}

std::string render_text(const DiagnosticSink& sink, const SourceManager& sources, TextStyle style) {
  std::string text;
  for (const Diagnostic& diagnostic : sink.diagnostics()) {
    text += render_text(diagnostic, sources, style);
    text += '\n';
  }
  if (sink.dropped_count() > 0) {
    text += left_out_note(sink.dropped_count());
  }
  return text;
}

} // namespace ppl

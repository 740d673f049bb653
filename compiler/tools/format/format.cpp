// The layout depends on a file's structure alone, never on the length of a name or a number. So
// changing one value changes one line, and a second pass has nothing left to do.
#include "tools/format/format.hpp"

#include "diagnostics/codes.hpp"
#include "diagnostics/text_renderer.hpp"
#include "support/unicode.hpp"
#include "syntax/literals.hpp"
#include "syntax/parser.hpp"
#include "syntax/token_reader.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

namespace ppl::format {
namespace {

using syntax::Token;
using syntax::TokenKind;

constexpr std::size_t indent_width = 2;
constexpr std::size_t continuation_levels = 2;

/// Enough for an operation's three lists and its time.
constexpr std::size_t most_statements_on_a_line = 4;

/// The blocks that may stand on one line, as may a feature that extends a template.
constexpr auto short_blocks = std::to_array<std::string_view>(
    {"machine", "fixture", "tool", "operation", "defaults", "weights"});

/// A block that holds one of these takes several lines.
constexpr auto inner_blocks = std::to_array<std::string_view>({"fixture", "operation", "route"});

std::string spell_name(std::string_view written) {
  std::string name = syntax::normalize_name(written);
  return syntax::is_capital_direction(name) ? fold_case(name) : name;
}

std::string spell(TokenKind kind, std::string_view written) {
  const bool curly = !written.starts_with('"');
  switch (kind) {
  case TokenKind::name:
    return written.starts_with('"') ? std::string{written} : spell_name(written);
  case TokenKind::arrow:
    return "->";
  case TokenKind::comment:
    return std::string{written.substr(0, written.find_last_not_of(" \t") + 1)};
  case TokenKind::string:
    if (curly) {
      return syntax::quote(syntax::resolve_escapes(syntax::inside_quotes(written)));
    }
    break;
  case TokenKind::path:
    if (curly && written.find('"') == std::string_view::npos) {
      return '"' + std::string{syntax::inside_quotes(written)} + '"';
    }
    break;
  case TokenKind::statement_keyword:
  case TokenKind::keyword:
  case TokenKind::number:
  case TokenKind::slash:
  case TokenKind::unit:
  case TokenKind::comma:
  case TokenKind::equals:
  case TokenKind::open_brace:
  case TokenKind::close_brace:
    break;
  }
  return std::string{written};
}

class Formatter {
public:
  Formatter(const SourceFile& file, const syntax::TreeBase& tree)
      : file_{file}, tokens_{tree.tokens}, statements_{tree.statements} {}

  Formatted run() && {
    result_.text.reserve(file_.text().size());
    for (; at_ < tokens_.size(); ++at_) {
      if (kind(at_) == TokenKind::open_brace && kind(at_ + 1) == TokenKind::close_brace &&
          !after_comment()) {
        ++at_; // An empty block is left out.
        continue;
      }
      separate();
      // What looks like a curly quote or a dash may be a letter of another code page.
      const Span span = tokens_[at_].span;
      result_.text += !file_.has_guess(span)            ? spell(kind(at_), file_.text(span))
                      : kind(at_) == TokenKind::comment ? spell(kind(at_), file_.as_saved(span))
                                                        : file_.as_saved(span);
    }
    if (!result_.text.empty()) {
      result_.text += '\n';
    }
    return std::move(result_);
  }

private:
  [[nodiscard]] TokenKind kind(std::size_t index) const { return tokens_[index].kind; }
  [[nodiscard]] bool is_word(std::size_t index, std::string_view clause) const {
    return kind(index) == TokenKind::keyword && file_.text(tokens_[index].span) == clause;
  }
  [[nodiscard]] bool after_comment() const {
    return at_ > 0 && kind(at_ - 1) == TokenKind::comment;
  }

  /// The line ends between a token and the one before it.
  [[nodiscard]] std::ptrdiff_t line_ends_before(std::size_t index) const {
    return std::ranges::count(
        file_.text({file_.id(), tokens_[index - 1].span.end, tokens_[index].span.begin}), '\n');
  }

  [[nodiscard]] bool blank_line_before(std::size_t index) const {
    return index > 0 && kind(index - 1) != TokenKind::open_brace && line_ends_before(index) > 1;
  }

  /// Whether the block that opens here is short and plain enough for one line.
  [[nodiscard]] bool fits_on_line() const {
    if (after_comment() ||
        (std::ranges::count(short_blocks, keyword_) == 0 && (keyword_ != "feature" || !extends_))) {
      return false;
    }
    std::size_t statements = 0;
    for (std::size_t index = at_ + 1; kind(index) != TokenKind::close_brace; ++index) {
      if (kind(index) == TokenKind::comment || is_word(index, "because")) {
        return false;
      }
      if (kind(index) == TokenKind::statement_keyword &&
          (++statements > most_statements_on_a_line || blank_line_before(index) ||
           std::ranges::count(inner_blocks, file_.text(tokens_[index].span)) > 0)) {
        return false;
      }
    }
    return true;
  }

  /// Writes what goes between the token before and this one.
  void separate() {
    const Token& token = tokens_[at_];
    if (token.kind == TokenKind::comment) {
      separate_comment();
      return;
    }
    if (next_statement_ < statements_.size() &&
        statements_[next_statement_].begin == token.span.begin) {
      ++next_statement_;
      keyword_ = file_.text(token.span);
      extends_ = false;
      if (on_one_line_) {
        result_.text += kind(at_ - 1) == TokenKind::open_brace ? " " : "; ";
      } else {
        new_line(depth_, blank_line_before(at_));
      }
    } else if (token.kind == TokenKind::open_brace) {
      after_comment() ? new_line(depth_) : space();
      on_one_line_ = fits_on_line();
      ++depth_;
    } else if (token.kind == TokenKind::close_brace) {
      --depth_;
      std::exchange(on_one_line_, false) ? space() : new_line(depth_);
    } else if (after_comment()) {
      new_line(depth_ + continuation_levels);
    } else if (token.kind != TokenKind::comma && token.kind != TokenKind::slash &&
               kind(at_ - 1) != TokenKind::slash) {
      space();
    }
    extends_ = extends_ || is_word(at_, "extends");
    continues_ = token.kind == TokenKind::comma || token.kind == TokenKind::arrow;
  }

  void separate_comment() {
    if (at_ > 0 && line_ends_before(at_) == 0) {
      space();
    } else {
      new_line(depth_ + (continues_ ? continuation_levels : 0), blank_line_before(at_));
    }
  }

  void space() { result_.text += ' '; }

  void new_line(std::size_t level, bool blank_line = false) {
    if (at_ > 0) {
      result_.text += blank_line ? "\n\n" : "\n";
      line_ += blank_line ? 2 : 1;
    }
    result_.text.append(level * indent_width, ' ');
    result_.origins.push_back({file_.line_of(tokens_[at_].span.begin), line_});
  }

  const SourceFile& file_;
  const std::vector<Token>& tokens_;
  const std::vector<Span>& statements_;
  Formatted result_;

  std::size_t at_ = 0;
  std::size_t next_statement_ = 0;
  std::string_view keyword_;
  bool extends_ = false; ///< The statement in hand has that clause.
  std::size_t depth_ = 0;
  std::uint32_t line_ = 1;
  bool on_one_line_ = false;
  bool continues_ = false; ///< The last token but for comments was a `,` or `->`.
};

/// A gap between tokens with a byte that was guessed to be a no-break space.
std::optional<Span> doubtful_gap(const SourceFile& file, const std::vector<Token>& tokens) {
  Span gap{file.id()};
  for (const Token& token : tokens) {
    gap.end = token.span.begin;
    if (file.has_guess(gap)) {
      return gap;
    }
    gap.begin = token.span.end;
  }
  gap.end = static_cast<std::uint32_t>(file.text().size());
  return file.has_guess(gap) ? std::optional{gap} : std::nullopt;
}

std::optional<Formatted> format_tree(const SourceFile& file, const syntax::TreeBase& tree,
                                     DiagnosticSink& sink) {
  if (tree.has_errors) {
    return std::nullopt;
  }
  if (const std::optional<Span> gap = doubtful_gap(file, tree.tokens)) {
    sink.report(codes::legacy_encoding, *gap,
                "the file is not formatted, as the no-break space here may be part of a letter")
        .with_help("save it as UTF-8");
    return Formatted{file.as_saved()};
  }
  return Formatter{file, tree}.run();
}

} // namespace

std::optional<Formatted> format_file(const SourceFile& file, DiagnosticSink& sink) {
  return syntax::is_plan(file) ? format_tree(file, syntax::parse_plan(file, sink), sink)
                               : format_tree(file, syntax::parse_part(file, sink), sink);
}

std::string format_text(std::string text) {
  SourceManager sources;
  DiagnosticSink sink;
  auto formatted = format_file(sources.add("<text>", std::move(text), sink), sink);
  if (!formatted) {
    throw std::invalid_argument{render_text(sink, sources)};
  }
  return std::move(formatted->text);
}

} // namespace ppl::format

#include "syntax/syntax_errors.hpp"

#include "diagnostics/codes.hpp"
#include "source/spelling.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

namespace ppl::syntax {
namespace {

constexpr auto thing_words = std::to_array<std::string_view>({"a statement",
                                                              "a name",
                                                              "a machine",
                                                              "a tool",
                                                              "a direction",
                                                              "a machine, tool or direction",
                                                              "a machine or tool",
                                                              "an operation or feature",
                                                              "an operation",
                                                              "an operation of this feature",
                                                              "a tag",
                                                              "a template",
                                                              "a fixture",
                                                              "a scenario",
                                                              "a direction or fixture",
                                                              "a number",
                                                              "a unit of time",
                                                              "'min' or 'h'",
                                                              "text in quotes",
                                                              "a path in quotes",
                                                              "','",
                                                              "'->'",
                                                              "'='",
                                                              "'{'",
                                                              "the end of the statement"});
static_assert(thing_words.size() == static_cast<std::size_t>(Expect::end) + 1,
              "one phrase for each Expect, in its order");

/// What a planner most likely wants of a word that cannot stand in that block.
struct Intent {
  std::string_view word;
  Scope scope;
  std::string_view help;
};

constexpr std::string_view lot_help = "the number of pieces that are made together is 'lot N'";
constexpr std::string_view order_help = "to order operations, write 'hard A -> B' at the top level";
constexpr std::string_view needs_help =
    "for work that must be done before it is used, write 'needs'";

constexpr auto likely_intents = std::to_array<Intent>({
    {"batch", Scope::part, lot_help},
    {"quantity", Scope::part, lot_help},
    {"qty", Scope::part, lot_help},
    {"setup", Scope::operation, "for an operation's own time once a lot, write 'prepare'"},
    {"count", Scope::operation, "put the operation in a feature, and give that the 'count'"},
    {"needs", Scope::operation, order_help},
    {"after", Scope::operation, order_help},
    {"before", Scope::operation, order_help},
    {"after", Scope::fixture, needs_help},
    {"requires", Scope::fixture, needs_help},
    {"cost", Scope::fixture,
     "a fixture's prices are 'setup', once a lot, and 'load', for each piece"},
});

std::string describe(const Expectation& expected) {
  std::vector<std::string> choices;
  for (std::size_t index = 0; index < thing_words.size(); ++index) {
    const auto thing = static_cast<Expect>(index);
    if (thing == Expect::open_brace) {
      for (const std::string_view word : expected.words()) {
        choices.push_back(in_quotes(word));
      }
    }
    if (expected.things.has(thing) &&
        (thing != Expect::statement || expected.scope != Scope::steps)) {
      choices.emplace_back(thing_words[index]);
    }
  }
  return join_with(choices, "or");
}

std::string describe(const Lexeme& found) {
  switch (found.kind) {
  case LexemeKind::file_end:
    return "the end of the file";
  case LexemeKind::line_end:
  case LexemeKind::comment:
    return "the end of the line";
  case LexemeKind::string:
    return "text in quotes";
  case LexemeKind::other:
    if (const auto code = static_cast<std::uint32_t>(first_character(found.text).code);
        code < 0x20 || code >= 0x7F) {
      return fmt::format("{} (U+{:04X})", in_quotes(found.text), code);
    }
    return found.text == "'" ? "a single quote" : in_quotes(found.text);
  case LexemeKind::word:
  case LexemeKind::open_string:
  case LexemeKind::comma:
  case LexemeKind::arrow:
  case LexemeKind::semicolon:
  case LexemeKind::open_brace:
  case LexemeKind::close_brace:
    break;
  }
  return in_quotes(found.text);
}

class Explainer {
public:
  Explainer(const SourceFile& file, const Expectation& expected, std::span<const Token> tokens)
      : file_{file}, expected_{expected} {
    for (const Token& token : tokens.last(std::min<std::size_t>(tokens.size(), 16))) {
      if (token.kind != TokenKind::comment) {
        before_previous_ = previous_;
        previous_ = &token;
      }
    }
    if (!tokens.empty()) {
      form_ = find_form(file.text(tokens.front().span), expected.scope);
    }
    // From the last token, so that the scanner knows an import's path from a string.
    Scanner scanner{file.text(), previous_ != nullptr ? previous_->span.begin : expected.offset};
    do {
      found_ = scanner.next();
    } while (found_.begin < expected.offset && found_.kind != LexemeKind::file_end);
    if (found_.begin != expected.offset) {
      found_ = Scanner{file.text(), expected.offset}.next();
    }
    span_ = {file.id(), found_.begin,
             found_.kind == LexemeKind::line_end ? found_.begin : found_.end};
  }

  [[nodiscard]] Diagnostic explain() const {
    if (file_.text().substr(found_.begin).starts_with("<<<<<<<")) {
      return diagnose(codes::merge_conflict, {file_.id(), found_.begin, found_.begin + 7},
                      "this file has a merge conflict that is not resolved")
          .with_help("keep the lines that you want, and delete git's markers");
    }
    if (found_.kind == LexemeKind::open_string && (wants(Expect::string) || wants(Expect::path))) {
      return explain_open_string(file_, span_);
    }
    if (auto fault = explain_wrong_unit()) {
      return std::move(*fault);
    }
    if (wants(Expect::number) && looks_numeric(file_, found_.begin)) {
      return explain_number(file_, found_.begin);
    }
    if (wants(Expect::statement) && found_.kind == LexemeKind::word &&
        expected_.scope != Scope::steps) {
      return explain_first_word();
    }
    if (const Token* dangling = dangling_joiner()) {
      return explain_dangling(*dangling);
    }
    Diagnostic diagnostic =
        diagnose(codes::unexpected_text, span_,
                 fmt::format("expected {}, found {}", describe(expected_), describe(found_)));
    if (!add_fix(diagnostic)) {
      diagnostic.with_help(help());
    }
    return diagnostic;
  }

private:
  [[nodiscard]] bool wants(Expect thing) const { return expected_.things.has(thing); }
  [[nodiscard]] bool follows(TokenKind kind) const {
    return previous_ != nullptr && previous_->kind == kind;
  }
  [[nodiscard]] bool starts_statement(std::string_view word) const {
    return find_form(word, expected_.scope) != nullptr;
  }

  /// The unit follows a number that was read, or is part of the word that is no number.
  [[nodiscard]] std::optional<Diagnostic> explain_wrong_unit() const {
    if (form_ == nullptr || starts_statement(found_.text)) {
      return std::nullopt;
    }
    if (follows(TokenKind::number) || follows(TokenKind::slash)) {
      const Token* number = follows(TokenKind::slash) ? before_previous_ : previous_;
      const bool is_clause = nearest_word(found_.text, expected_.words()).has_value();
      return explain_unit(file_, *form_, number->span.begin, is_clause);
    }
    return wants(Expect::number) ? explain_unit(file_, *form_, found_.begin, false) : std::nullopt;
  }

  [[nodiscard]] Diagnostic explain_first_word() const {
    std::vector<std::string_view> here;
    std::vector<std::string> homes;
    for (const StatementForm& form : statement_forms()) {
      if (form.scopes.has(expected_.scope)) {
        here.push_back(form.word);
      }
    }
    for (auto scope = Scope::part; scope < Scope::plan && expected_.scope != Scope::plan;
         scope = static_cast<Scope>(static_cast<int>(scope) + 1)) {
      if (find_form(found_.text, scope) != nullptr) {
        homes.emplace_back(where(scope));
      }
    }
    Diagnostic diagnostic =
        homes.empty() ? diagnose(codes::unknown_statement, span_,
                                 fmt::format("{} does not start a statement {}",
                                             in_quotes(found_.text), where(expected_.scope)))
                      : diagnose(codes::misplaced_statement, span_,
                                 fmt::format("{} belongs {}, not {}", in_quotes(found_.text),
                                             join_with(homes, "or"), where(expected_.scope)));
    if (is_inner_word(found_.text)) {
      return diagnostic.with_help("it goes on the same line as the rest of its statement");
    }
    for (const auto& [word, scope, help] : likely_intents) {
      if (found_.text == word && expected_.scope == scope) {
        return diagnostic.with_help(std::string{help});
      }
    }
    // Of the real keywords, only a singular for a plural or the reverse is likely to be a slip.
    const auto nearest = nearest_word(found_.text, here);
    const bool plural_slip =
        nearest && nearest != "costs" &&
        (nearest->starts_with(found_.text) || found_.text.starts_with(*nearest));
    if (nearest && (homes.empty() || plural_slip)) {
      return diagnostic.with_suggestion(*nearest);
    }
    if (homes.empty()) {
      diagnostic.with_help("expected " + join_with({here.begin(), here.end()}, "or"));
    }
    return diagnostic;
  }

  /// A `,` or `->` with nothing after it, or one that drew the next statement into this one.
  [[nodiscard]] const Token* dangling_joiner() const {
    const auto joins = [](const Token* token) {
      return token != nullptr &&
             (token->kind == TokenKind::comma || token->kind == TokenKind::arrow);
    };
    if (joins(previous_) &&
        (found_.kind == LexemeKind::file_end || found_.kind == LexemeKind::close_brace ||
         found_.kind == LexemeKind::semicolon)) {
      return previous_;
    }
    if (joins(before_previous_) && starts_statement(file_.text(previous_->span)) &&
        file_.line_of(before_previous_->span.begin) != file_.line_of(previous_->span.begin)) {
      return before_previous_;
    }
    return nullptr;
  }

  [[nodiscard]] Diagnostic explain_dangling(const Token& joiner) const {
    const std::string symbol = joiner.kind == TokenKind::comma ? "','" : "'->'";
    const std::string wanted = &joiner == previous_ ? describe(expected_) : "a name";
    Diagnostic diagnostic = diagnose(codes::unexpected_text, joiner.span,
                                     fmt::format("expected {} after this {}", wanted, symbol));
    if (&joiner != previous_) {
      diagnostic.with_note(previous_->span, "a line that ends so goes on, and took this as a name");
    }
    return diagnostic.with_fix(fmt::format("add one, or remove the {}", symbol),
                               {{joiner.span, ""}}, FixSafety::guess);
  }

  bool add_fix(Diagnostic& diagnostic) const {
    if (previous_ == nullptr) {
      return false;
    }
    const bool word = found_.kind == LexemeKind::word && previous_->span.end < found_.begin;
    const auto insert = [&](std::string title, std::string text) {
      const Span place{file_.id(), previous_->span.end, previous_->span.end};
      diagnostic.with_fix(std::move(title), {{place, std::move(text)}}, FixSafety::guess);
    };
    const auto keyword = nearest_word(found_.text, expected_.words());
    if (word && wants(Expect::end) && starts_statement(found_.text)) {
      insert("put a ';' between two statements on one line", ";");
    } else if (word && keyword) {
      diagnostic.with_suggestion(*keyword);
    } else if (word && wants(Expect::comma) && !wants(Expect::arrow) &&
               !is_inner_word(found_.text)) {
      insert("put a ',' between the items of a list", ",");
    } else if (found_.kind == LexemeKind::string && expected_.clauses.has(Clause::because) &&
               file_.text(previous_->span) != "because") {
      insert("a reason follows 'because'", " because");
    } else if ((found_.text == "=" || found_.text == ":") &&
               follows(TokenKind::statement_keyword)) {
      diagnostic.with_fix("leave out the " + in_quotes(found_.text), {{span_, ""}},
                          FixSafety::guess);
    }
    return diagnostic.fix.has_value();
  }

  [[nodiscard]] std::string help() const {
    const bool other = found_.kind == LexemeKind::other;
    if (previous_ == nullptr &&
        (found_.kind == LexemeKind::arrow || found_.kind == LexemeKind::comma)) {
      return fmt::format("to go on over a line end, put the {} before it", in_quotes(found_.text));
    }
    if (found_.text == "'" || found_.text == "‘" || found_.text == "’") {
      return "text goes in double quotes";
    }
    if (other && follows(TokenKind::name) && previous_->span.end == found_.begin) {
      return "a name is letters, digits and '_', with single '-' or '.' between them";
    }
    if (found_.kind == LexemeKind::word && follows(TokenKind::name) && wants(Expect::string) &&
        !is_inner_word(found_.text)) {
      return "a name has no spaces, and a description goes in double quotes";
    }
    if ((follows(TokenKind::unit) && looks_numeric(file_, found_.begin)) ||
        (wants(Expect::time_unit) && found_.text == ":")) {
      return "a duration is one number and one unit, such as '90 min' or '1.5 h'";
    }
    if (found_.text == "extends" && form_ != nullptr &&
        (form_->word == "template" || form_->word == "operation")) {
      return "only a feature can extend a template";
    }
    if (expected_.scope == Scope::steps) {
      return "a step is: OPERATION TOOL";
    }
    return form_ == nullptr ? "" : fmt::format("the form is: {}", form_->usage);
  }

  const SourceFile& file_;
  const Expectation& expected_;
  const StatementForm* form_ = nullptr;
  const Token* previous_ = nullptr;
  const Token* before_previous_ = nullptr;
  Lexeme found_;
  Span span_;
};

} // namespace

std::vector<std::string_view> Expectation::words() const {
  std::vector<std::string_view> found;
  for (std::size_t index = 0; index < clause_words.size(); ++index) {
    if (clauses.has(static_cast<Clause>(index))) {
      found.push_back(clause_words[index]);
    }
  }
  return found;
}

Diagnostic explain_failure(const SourceFile& file, const Expectation& expected,
                           std::span<const Token> tokens) {
  return Explainer{file, expected, tokens}.explain();
}

} // namespace ppl::syntax

#include "syntax/parse_state.hpp"

#include "diagnostics/codes.hpp"
#include "support/text.hpp"
#include "syntax/allows.hpp"
#include "syntax/literals.hpp"
#include "syntax/parser.hpp"
#include "syntax/scanner.hpp"
#include "syntax/syntax_errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace ppl::syntax {

ParseState::ParseState(const SourceFile& file, Scope top, TreeBase& tree, TreeBuilder& builder,
                       DiagnosticSink& sink)
    : file_{file}, text_{file.text()}, top_{top}, tree_{tree}, builder_{builder}, sink_{sink},
      errors_before_file_{sink.error_count()} {
  tree_.file = file.id();
  tree_.tokens.reserve(std::min(text_.size() / 3, max_tokens));
}

void ParseState::check_header() {
  if (auto fault = explain_header(file_, top_)) {
    stop(std::move(*fault));
  }
}

void ParseState::finish_file() {
  while (!open_.empty()) {
    close_declaration();
  }
  tree_.has_errors = !file_.is_text() || sink_.error_count() > errors_before_file_;
  if (may_have_allows_) {
    tree_.allows = find_allows(file_, tree_.tokens, tree_.statements);
  }
}

void ParseState::add_token(TokenKind kind, const char* begin, const char* end) {
  const Span span{file_.id(), offset(begin), offset(end)};
  // So short a number is in range, and so short a comment is no `#allow:`.
  static_assert(max_decimal_places == 6 && max_statement_tokens <= max_tokens);
  if (span.size() > max_decimal_places || tree_.tokens.size() >= max_statement_tokens) {
    check_token(kind, span);
  }
  tree_.tokens.push_back({kind, span});
}

void ParseState::check_token(TokenKind kind, Span span) {
  if (tree_.tokens.size() == max_tokens) {
    stop_past_limit(span, max_tokens, "words and symbols");
  }
  if (kind == TokenKind::name && span.size() > max_name_bytes && text_[span.begin] != '"') {
    stop_past_limit(span, max_name_bytes, "bytes in one name");
  }
  if (kind == TokenKind::name && tree_.tokens.size() - first_token_ >= max_statement_tokens) {
    stop_past_limit(span, max_statement_tokens, "words and symbols in one statement");
  }
  if (kind == TokenKind::number && span.size() > max_decimal_places &&
      !parse_number(file_.text(span))) {
    report(explain_number(file_, span.begin));
  }
  if (kind == TokenKind::comment && !may_have_allows_) {
    may_have_allows_ = file_.text(span).find("allow") != std::string_view::npos;
  }
}

void ParseState::refuse_comment(const char* begin, const char* end) {
  report(explain_comment(file_, {file_.id(), offset(begin), offset(end)}));
}

const char* ParseState::start_statement(const char* at) {
  if (*at == '}' && !open_.empty()) {
    return nullptr;
  }
  begin_ = offset(at);
  first_token_ = tree_.tokens.size();
  errors_before_ = sink_.error_count();
  form_ = nullptr;
  expected_ = {.offset = begin_, .things = {Expect::statement}};
  return at;
}

bool ParseState::take_keyword(const char* begin, const char* end) {
  form_ = find_form({begin, end}, scope());
  if (form_ != nullptr) {
    add_token(TokenKind::statement_keyword, begin, end);
  }
  return form_ != nullptr;
}

void ParseState::finish_statement() {
  TokenReader reader = statement_reader();
  const auto keyword = form_ != nullptr ? std::optional{form_->keyword} : std::nullopt;
  if ((keyword == Keyword::ppl || keyword == Keyword::plan) && !tree_.statements.empty()) {
    report(diagnose(codes::misplaced_statement, reader.span(),
                    fmt::format("'{}' must be the file's first statement", form_->word)));
  }
  if ((keyword == Keyword::lot || keyword == Keyword::count) &&
      sink_.error_count() == errors_before_) {
    if (auto fault = explain_pieces(file_, form_->word, TokenReader{reader}.number())) {
      report(std::move(*fault));
    }
  }
  record_statement(reader.span());
  if (sink_.error_count() == errors_before_) {
    builder_.add(scope(), keyword, reader);
  }
}

void ParseState::open_declaration() {
  TokenReader reader = statement_reader();
  record_statement(reader.span());
  open_.push_back({*form_->opens, tree_.statements.size() - 1, first_token_, errors_before_});
  builder_.open(*form_->opens, reader);
}

void ParseState::close_declaration() {
  const OpenDeclaration closed = open_.back();
  open_.pop_back();
  Span& span = tree_.statements[closed.statement];
  span = span.to(last_token());
  builder_.close(closed.inside, span, sink_.error_count() > closed.errors_before);
}

const char* ParseState::recover_statement(const char* at) {
  if (*at == '}') {
    report(diagnose(codes::unbalanced_brace, {file_.id(), begin_, begin_ + 1},
                    "this '}' has no block to close"));
    return at + 1;
  }
  if (belongs_further_out()) {
    tree_.tokens.resize(first_token_);
    return nullptr;
  }
  report_failure();
  if (form_ != nullptr) {
    TokenReader reader = statement_reader();
    builder_.salvage(form_->keyword, reader);
  }
  return text_.data() + skip(text_, expected_.offset, SkipTo::statement_end);
}

const char* ParseState::recover_head(const char* /*at*/) {
  if (expected_.things.has(Expect::open_brace) &&
      lacks_open_brace(expected_.offset, *form_->opens, scope())) {
    return text_.data() + expected_.offset;
  }
  report_failure();
  return text_.data() + skip(text_, expected_.offset, SkipTo::block);
}

const char* ParseState::assume_open_brace(const char* at) {
  if (!lacks_open_brace(offset(at), scope(), scope(1))) {
    return nullptr;
  }
  --braces().unopened;
  const Span place{file_.id(), last_token().end, last_token().end};
  report(diagnose(codes::unbalanced_brace, place, "expected '{' to open this block")
             .with_fix("add it", {{place, " {"}}, FixSafety::guess));
  return at;
}

const char* ParseState::assume_close_brace(const char* at) {
  braces().unclosed -= std::min<std::size_t>(braces().unclosed, 1);
  report(explain_unclosed(
      file_, std::span<const Token>{tree_.tokens}.subspan(open_.back().first_token), offset(at)));
  return at;
}

Scope ParseState::scope(std::size_t levels_up) const {
  return levels_up < open_.size() ? open_[open_.size() - 1 - levels_up].inside : top_;
}

std::span<const Token> ParseState::statement_tokens() const {
  return std::span<const Token>{tree_.tokens}.subspan(first_token_);
}

TokenReader ParseState::statement_reader() {
  TokenReader reader{file_, tree_, statement_tokens()};
  reader.skip(TokenKind::statement_keyword);
  return reader;
}

Span ParseState::last_token() const {
  return std::find_if(tree_.tokens.rbegin(), tree_.tokens.rend(),
                      [](const Token& token) { return token.kind != TokenKind::comment; })
      ->span;
}

BraceCount& ParseState::braces() {
  if (!braces_) {
    braces_ = count_braces(text_);
  }
  if (const auto at = braces_->too_deep) {
    stop(diagnose(codes::nesting_too_deep, {file_.id(), *at, *at + 1},
                  fmt::format("blocks are nested past the limit of {} levels", max_nesting)));
  }
  return *braces_;
}

/// Whether the failed statement would fit an outer block, and a `}` seems to be left out before it:
/// the file has too few, or the statement is indented as if the block had ended.
bool ParseState::belongs_further_out() {
  const std::string_view word = Scanner{text_, begin_}.next().text;
  const bool fits_here = !statement_tokens().empty();
  if (fits_here && Scanner{text_, expected_.offset}.next().kind == LexemeKind::other) {
    return false;
  }
  for (std::size_t levels = 1; levels <= open_.size(); ++levels) {
    const StatementForm* form = find_form(word, scope(levels));
    if (form != nullptr && (!fits_here || form->opens)) {
      const auto block =
          std::span{tree_.statements}.subspan(open_[open_.size() - levels].statement);
      return levels <= braces().unclosed || is_outdented(file_, begin_, block);
    }
  }
  return false;
}

/// Whether the next word only makes sense inside the block, and the file has a `}` to spare.
bool ParseState::lacks_open_brace(std::uint32_t at, Scope inside, Scope outside) {
  const Lexeme next = Scanner{text_, at}.next_on_any_line();
  return next.kind == LexemeKind::word && find_form(next.text, outside) == nullptr &&
         (inside == Scope::steps || find_form(next.text, inside) != nullptr) &&
         braces().unopened > 0;
}

void ParseState::record_statement(Span span) {
  if (tree_.statements.size() == max_statements) {
    stop_past_limit(span, max_statements, "statements");
  }
  tree_.statements.push_back(span);
}

void ParseState::report_failure() {
  braces();
  expected_.scope = scope();
  last_failure_ = expected_;
  Diagnostic diagnostic = explain_failure(file_, expected_, statement_tokens());
  if (diagnostic.code == &codes::merge_conflict) {
    stop(std::move(diagnostic));
  }
  report(std::move(diagnostic));
}

void ParseState::report(Diagnostic diagnostic) {
  if (sink_.full()) {
    stop(std::move(diagnostic));
  }
  sink_.report(std::move(diagnostic));
}

void ParseState::stop_past_limit(Span span, std::size_t limit, std::string_view what) {
  stop(diagnose(codes::file_too_large, span,
                fmt::format("this file is past the limit of {} {}", with_commas(limit), what)));
}

void ParseState::stop(Diagnostic diagnostic) {
  sink_.report(std::move(diagnostic));
  throw StopParsing{};
}

} // namespace ppl::syntax

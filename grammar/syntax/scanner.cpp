#include "syntax/scanner.hpp"

#include "syntax/rules/lexical.hpp"

namespace ppl::syntax {
namespace {

using namespace rules; // NOLINT(google-build-using-namespace)

LexemeKind take_unquoted(Input& in) {
  if (in.empty()) {
    return LexemeKind::file_end;
  }
  if (take<signed_name>(in)) {
    return LexemeKind::word;
  }
  if (take<arrow>(in)) {
    return LexemeKind::arrow;
  }
  if (take<sor<comment, slash_comment, star_comment>>(in)) {
    return LexemeKind::comment;
  }
  const char byte = in.peek_char();
  take<sor<utf8::any, any>>(in);
  switch (byte) {
  case ',':
    return LexemeKind::comma;
  case ';':
    return LexemeKind::semicolon;
  case '{':
    return LexemeKind::open_brace;
  case '}':
    return LexemeKind::close_brace;
  case '\n':
    return LexemeKind::line_end;
  default:
    return LexemeKind::other;
  }
}

} // namespace

Lexeme Scanner::next() {
  Input in{text_.data() + offset_, text_.data() + text_.size(), ""};
  take<star<rules::space>>(in);
  const auto begin = static_cast<std::uint32_t>(in.current() - text_.data());
  LexemeKind kind = LexemeKind::string;
  if (quotes_are_broken_ || !take<at<opening_quote>>(in)) {
    kind = take_unquoted(in);
  } else if (!(after_import_ ? take<path>(in) : take<text>(in))) {
    take<star<not_one<'\n', '{', '}'>>>(in);
    kind = LexemeKind::open_string;
  }
  offset_ = static_cast<std::uint32_t>(in.current() - text_.data());
  const Lexeme lexeme{kind, begin, offset_, text_.substr(begin, offset_ - begin)};
  after_import_ = lexeme.text == "import";
  quotes_are_broken_ =
      kind == LexemeKind::open_string || (quotes_are_broken_ && kind != LexemeKind::line_end);
  return lexeme;
}

Lexeme Scanner::next_on_any_line() {
  Lexeme lexeme = next();
  while (lexeme.kind == LexemeKind::comment || lexeme.kind == LexemeKind::line_end) {
    lexeme = next();
  }
  return lexeme;
}

Lexeme Scanner::next_statement() {
  Lexeme lexeme = next_on_any_line();
  while (lexeme.kind == LexemeKind::semicolon) {
    lexeme = next_on_any_line();
  }
  return lexeme;
}

} // namespace ppl::syntax

#include "syntax/token_reader.hpp"

#include "support/unicode.hpp"
#include "syntax/literals.hpp"

#include <utility>

namespace ppl::syntax {

std::string resolve_escapes(std::string_view text) {
  std::string resolved;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\' && at + 1 < text.size() && (text[at + 1] == '"' || text[at + 1] == '\\')) {
      ++at;
    }
    resolved += text[at];
  }
  return resolved;
}

std::string_view inside_quotes(std::string_view literal) {
  // Both quotes are straight, or both are curly, so they have one size.
  const std::size_t quote_size = first_character(literal).size;
  return literal.substr(quote_size, literal.size() - (2 * quote_size));
}

TokenReader::TokenReader(const SourceFile& file, TreeBase& tree, std::span<const Token> tokens)
    : file_{file}, tree_{tree}, rest_{tokens} {
  while (rest_.back().kind == TokenKind::comment) {
    rest_ = rest_.first(rest_.size() - 1);
  }
  span_ = rest_.front().span.to(rest_.back().span);
}

Span TokenReader::take() {
  const Span taken = rest_.front().span;
  do {
    rest_ = rest_.subspan(1);
  } while (at(TokenKind::comment));
  return taken;
}

std::string_view TokenReader::keep(std::string text) {
  return tree_.respelled.emplace_front(std::move(text));
}

bool TokenReader::skip(TokenKind kind) {
  const bool found = at(kind);
  if (found) {
    take();
  }
  return found;
}

bool TokenReader::skip(Clause clause) {
  return at(TokenKind::keyword) && file_.text(rest_.front().span) == to_string(clause) &&
         skip(TokenKind::keyword);
}

Name TokenReader::name() {
  const Span place = take();
  const std::string_view written = file_.text(place);
  if (written.starts_with('"')) {
    return {keep(unquote_name(written)), place};
  }
  if (is_ascii(written)) {
    return {written, place};
  }
  std::string normal = normalize_name(written);
  return {normal == written ? written : keep(std::move(normal)), place};
}

std::vector<Name> TokenReader::names() {
  std::size_t count = 0;
  for (const Token& token : rest_) {
    if (token.kind == TokenKind::name) {
      ++count;
    } else if (token.kind != TokenKind::comma && token.kind != TokenKind::comment) {
      break;
    }
  }
  std::vector<Name> list;
  list.reserve(count);
  while (at(TokenKind::name)) {
    list.push_back(name());
    skip(TokenKind::comma);
  }
  return list;
}

Number TokenReader::number() {
  const Span place = take();
  Number number{parse_number(file_.text(place)).value_or(0), place};
  skip(TokenKind::slash);
  if (at(TokenKind::unit)) {
    const Span unit = take();
    number.unit = parse_unit(file_.text(unit));
    number.span = place.to(unit);
  }
  return number;
}

String TokenReader::string() {
  const bool has_escapes = at(TokenKind::string);
  const Span place = take();
  const std::string_view written = inside_quotes(file_.text(place));
  if (has_escapes && written.find('\\') != std::string_view::npos) {
    return {keep(resolve_escapes(written)), place};
  }
  return {written, place};
}

} // namespace ppl::syntax

#include "syntax/allows.hpp"

#include "syntax/scanner.hpp"

#include <algorithm>
#include <optional>

namespace ppl::syntax {
namespace {

/// Whatever follows the list is the writer's own remark.
std::optional<std::vector<Name>> read_codes(const SourceFile& file, Span comment) {
  if (file.text(comment).find("allow") == std::string_view::npos) {
    return std::nullopt;
  }
  Scanner scanner{file.text().substr(0, comment.end), comment.begin + 1};
  if (scanner.next().text != "allow" || scanner.next().text != ":") {
    return std::nullopt;
  }
  std::vector<Name> codes;
  do {
    const Lexeme code = scanner.next();
    if (code.kind != LexemeKind::word) {
      break;
    }
    codes.push_back({code.text, {file.id(), code.begin, code.end}});
  } while (scanner.next().kind == LexemeKind::comma);
  return codes;
}

Span innermost_statement(std::span<const Span> statements, Span token) {
  auto after = std::ranges::upper_bound(statements, token.begin, {}, &Span::begin);
  while (after != statements.begin()) {
    if ((--after)->contains(token)) {
      return *after;
    }
  }
  return {};
}

} // namespace

std::vector<Allow> find_allows(const SourceFile& file, std::span<const Token> tokens,
                               std::span<const Span> statements) {
  std::vector<Allow> allows;
  std::size_t waiting = 0; // The allows from here on wait for the next statement.
  const Token* previous = nullptr;
  for (const Token& token : tokens) {
    if (token.kind != TokenKind::comment) {
      if (waiting < allows.size() && token.kind != TokenKind::close_brace) {
        const Span statement = innermost_statement(statements, token.span);
        for (; waiting < allows.size(); ++waiting) {
          allows[waiting].statement = statement;
        }
      }
      waiting = allows.size();
      previous = &token;
    } else if (auto codes = read_codes(file, token.span)) {
      allows.push_back({.comment = token.span, .codes = std::move(*codes)});
      if (previous != nullptr &&
          file.line_of(previous->span.end) == file.line_of(token.span.begin)) {
        allows.back().statement = innermost_statement(statements, previous->span);
        waiting = allows.size();
      }
    }
  }
  return allows;
}

} // namespace ppl::syntax

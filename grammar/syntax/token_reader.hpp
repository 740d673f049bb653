// Reads the values out of one statement's tokens.
#pragma once

#include "source/source_manager.hpp"
#include "syntax/keywords.hpp"
#include "syntax/token.hpp"

#include <span>

namespace ppl::syntax {

class TokenReader {
public:
  /// `tokens` starts with a token that is no comment.
  TokenReader(const SourceFile& file, TreeBase& tree, std::span<const Token> tokens);

  /// Of the whole statement.
  [[nodiscard]] Span span() const { return span_; }

  [[nodiscard]] bool at(TokenKind kind) const {
    return !rest_.empty() && rest_.front().kind == kind;
  }

  /// Steps over the next token if it is of that kind, or is that word.
  bool skip(TokenKind kind);
  bool skip(Clause clause);

  Name name();
  std::vector<Name> names();
  Number number();
  String string();

private:
  Span take();
  std::string_view keep(std::string text);

  const SourceFile& file_;
  TreeBase& tree_;
  std::span<const Token> rest_;
  Span span_;
};

/// The text of a string that is written with `\"` and `\\`.
[[nodiscard]] std::string resolve_escapes(std::string_view text);

/// The text between the quotes of a string or path token.
[[nodiscard]] std::string_view inside_quotes(std::string_view literal);

} // namespace ppl::syntax

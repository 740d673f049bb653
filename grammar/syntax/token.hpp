// The leaves of a syntax tree. Their texts point into the SourceFile, which must outlive them.
#pragma once

#include "source/span.hpp"

#include <cstdint>
#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::syntax {

/// In NFC, with pasted dashes as `-`. A direction keeps its sign and its letter case.
struct Name {
  std::string_view text;
  Span span;

  /// Only in a chain.
  [[nodiscard]] bool is_wildcard() const { return text == "*"; }
};

/// Without its quotes, and with its escapes resolved.
struct String {
  std::string_view text;
  Span span;
};

enum class Unit : std::uint8_t { none, second, minute, hour, day };

struct Number {
  std::int64_t micros = 0; ///< Millionths; never negative.
  Span span;               ///< With its unit.
  Unit unit = Unit::none;  ///< Of a duration, or the time that a rate is for.

  /// Of a `lot` or a `count`, which the parser has checked.
  [[nodiscard]] std::int64_t whole() const { return micros / 1'000'000; }
};

enum class TokenKind : std::uint8_t {
  statement_keyword, ///< The word that starts a statement.
  keyword,
  name,
  number,
  slash, ///< In `48/h`.
  unit,
  string,
  path,
  comma,
  arrow,
  equals,
  open_brace,
  close_brace,
  comment,
};

struct Token {
  TokenKind kind = TokenKind::name;
  Span span;
};

/// A comment `# allow: code, code`.
struct Allow {
  Span comment;
  std::vector<Name> codes;
  Span statement; ///< The one that it ends or precedes, block and all; `Span{}` if there is none.
};

/// What the trees of both kinds of file have. It moves, but a copy's texts would dangle.
struct TreeBase {
  FileId file = FileId::none;
  bool has_errors = false;      ///< If so, statements may be missing.
  std::vector<Token> tokens;    ///< In order, comments included; no `;` and no line ends.
  std::vector<Span> statements; ///< At every depth, in the order that they start.
  std::vector<Allow> allows;
  std::forward_list<std::string> respelled; ///< Holds the texts that differ from the source.

  TreeBase() = default;
  TreeBase(TreeBase&&) = default;
  TreeBase& operator=(TreeBase&&) = default;
};

} // namespace ppl::syntax

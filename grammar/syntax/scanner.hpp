// Splits any text into lexemes, however broken it is. Error recovery and editors use it.
#pragma once

#include <cstdint>
#include <string_view>

namespace ppl::syntax {

enum class LexemeKind : std::uint8_t {
  word, ///< A name, a keyword or a number, with its sign if it has one.
  string,
  open_string, ///< No quote closes it. It reaches to the next brace or line end.
  comment,
  comma,
  arrow,
  semicolon,
  open_brace,
  close_brace,
  line_end,
  file_end,
  other, ///< One character.
};

struct Lexeme {
  LexemeKind kind = LexemeKind::file_end;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::string_view text;
};

class Scanner {
public:
  Scanner(std::string_view text, std::uint32_t offset) : text_{text}, offset_{offset} {}

  Lexeme next();

  /// The next that is neither a comment nor a line end.
  Lexeme next_on_any_line();

  /// The next that is not a `;` either, and so starts a statement.
  Lexeme next_statement();

private:
  std::string_view text_;
  std::uint32_t offset_;
  bool after_import_ = false;
  bool quotes_are_broken_ = false; ///< On this line, so looking for a closing quote is no use.
};

} // namespace ppl::syntax

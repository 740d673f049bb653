#include "syntax/recovery.hpp"

#include "syntax/parser.hpp"
#include "syntax/scanner.hpp"

#include <vector>

namespace ppl::syntax {
namespace {

bool joins_lines(LexemeKind kind) {
  return kind == LexemeKind::comma || kind == LexemeKind::arrow;
}

std::size_t indentation(const SourceFile& file, Span token) {
  return file.text(file.line(file.line_of(token.begin))).find_first_not_of(" \t");
}

} // namespace

BraceCount count_braces(std::string_view text) {
  BraceCount count;
  if (text.find_first_of("{}") == std::string_view::npos) {
    return count;
  }
  Scanner scanner{text, 0};
  for (Lexeme next = scanner.next(); next.kind != LexemeKind::file_end; next = scanner.next()) {
    if (next.kind == LexemeKind::open_brace && ++count.unclosed > max_nesting) {
      count.too_deep = next.begin;
      break;
    }
    if (next.kind == LexemeKind::close_brace) {
      count.unclosed > 0 ? --count.unclosed : ++count.unopened;
    }
  }
  return count;
}

std::uint32_t skip(std::string_view text, std::uint32_t offset, SkipTo goal) {
  Scanner scanner{text, offset};
  std::size_t depth = 0;
  bool continues = false;
  while (true) {
    Lexeme next = scanner.next();
    if (next.kind == LexemeKind::line_end && depth == 0 && !continues) {
      const std::uint32_t line_end = next.begin;
      next = scanner.next_on_any_line();
      if (!joins_lines(next.kind) && next.kind != LexemeKind::open_brace) {
        return line_end;
      }
    }
    const bool ends = next.kind == LexemeKind::semicolon || next.kind == LexemeKind::close_brace ||
                      (next.kind == LexemeKind::open_brace && goal == SkipTo::block);
    if (next.kind == LexemeKind::file_end || (ends && depth == 0)) {
      return next.begin;
    }
    if (next.kind == LexemeKind::open_brace) {
      ++depth;
    } else if (next.kind == LexemeKind::close_brace && --depth == 0) {
      return next.end;
    }
    if (next.kind != LexemeKind::comment && next.kind != LexemeKind::line_end) {
      continues = joins_lines(next.kind);
    }
  }
}

bool is_outdented(const SourceFile& file, std::uint32_t offset, std::span<const Span> block) {
  const std::size_t here = indentation(file, {file.id(), offset, offset});
  return block.size() > 1 && here <= indentation(file, block[0]) &&
         here < indentation(file, block[1]);
}

std::optional<Span> find_outdented_block(const SourceFile& file, std::span<const Token> tokens) {
  std::vector<Span> open;
  for (const Token& token : tokens) {
    if (token.kind == TokenKind::open_brace) {
      open.push_back(token.span);
    } else if (token.kind == TokenKind::close_brace && !open.empty()) {
      if (file.line_of(open.back().begin) != file.line_of(token.span.begin) &&
          indentation(file, token.span) < indentation(file, open.back())) {
        return open.back();
      }
      open.pop_back();
    }
  }
  return std::nullopt;
}

} // namespace ppl::syntax

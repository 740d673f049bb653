#include "syntax/allows.hpp"

#include "syntax/scanner.hpp"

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

/// Finds the innermost statement of each token that it is asked about, in the order of the file.
class StatementCursor {
public:
  explicit StatementCursor(std::span<const Span> statements) : ahead_{statements} {}

  Span around(Span token) {
    for (; !ahead_.empty() && ahead_.front().begin <= token.begin; ahead_ = ahead_.subspan(1)) {
      if (ahead_.front().contains(token)) {
        open_.push_back(ahead_.front());
      }
    }
    while (!open_.empty() && !open_.back().contains(token)) {
      open_.pop_back();
    }
    return open_.empty() ? Span{} : open_.back();
  }

private:
  std::span<const Span> ahead_;
  std::vector<Span> open_;
};

} // namespace

std::vector<Allow> find_allows(const SourceFile& file, std::span<const Token> tokens,
                               std::span<const Span> statements) {
  std::vector<Allow> allows;
  StatementCursor cursor{statements};
  std::size_t waiting = 0; // The allows from here on wait for the next statement.
  const Token* previous = nullptr;
  for (const Token& token : tokens) {
    if (token.kind != TokenKind::comment) {
      if (waiting < allows.size() && token.kind != TokenKind::close_brace) {
        const Span statement = cursor.around(token.span);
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
        allows.back().statement = cursor.around(previous->span);
        waiting = allows.size();
      }
    }
  }
  return allows;
}

} // namespace ppl::syntax

#include "tools/lint/removal.hpp"

#include "diagnostics/edits.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::lint {
namespace {

/// Inside it, beside it, or alone on the line above it.
bool has_comment(const frontend::Compilation& compilation, Span span) {
  const std::vector<syntax::Token>& tokens = compilation.trees.front().tokens;
  const SourceFile& file = compilation.sources.file(compilation.root);
  const auto begin_of = [](const syntax::Token& token) { return token.span.begin; };
  const auto line_of = [&](auto token) { return file.line_of(token->span.begin); };
  auto first = std::ranges::lower_bound(tokens, span.begin, {}, begin_of);
  auto end = std::ranges::lower_bound(tokens, span.end, {}, begin_of);
  if (end != tokens.end() && line_of(end) == line_of(end - 1)) {
    ++end;
  }
  if (first != tokens.begin() && line_of(first - 1) + 1 == line_of(first) &&
      (first - 1 == tokens.begin() || line_of(first - 2) < line_of(first - 1))) {
    --first;
  }
  return std::ranges::find(first, end, syntax::TokenKind::comment, &syntax::Token::kind) != end;
}

} // namespace

Fix remove(const frontend::Compilation& compilation, Span statement, std::string title,
           FixSafety safety) {
  return {std::move(title),
          {remove_statement(compilation.sources.file(statement.file), statement)},
          has_comment(compilation, statement) ? FixSafety::guess : safety};
}

Fix remove(const frontend::Compilation& compilation, const std::vector<syntax::Name>& list,
           std::size_t index) {
  Span span = list[index].span;
  if (index + 1 < list.size()) {
    span.end = list[index + 1].span.begin;
  } else {
    span.begin = list[index - 1].span.end;
  }
  return {"remove " + in_quotes(list[index].text),
          {{span, ""}},
          has_comment(compilation, span) ? FixSafety::guess : FixSafety::keeps_meaning};
}

Fix remove(const frontend::Compilation& compilation, const syntax::Allow& allow) {
  const SourceFile& file = compilation.sources.file(allow.comment.file);
  Edit edit = remove_statement(file, allow.comment);
  const std::size_t last_kept = file.text().substr(0, edit.span.begin).find_last_not_of(" \t");
  edit.span.begin = static_cast<std::uint32_t>(last_kept + 1);
  return {"remove the comment", {edit}, FixSafety::keeps_meaning};
}

} // namespace ppl::lint

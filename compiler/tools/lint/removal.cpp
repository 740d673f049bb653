#include "tools/lint/removal.hpp"

#include "diagnostics/edits.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::lint {
namespace {

bool holds_comment(const frontend::Compilation& compilation, Span span) {
  const std::vector<syntax::Token>& tokens = compilation.trees.front().tokens;
  const auto begin_of = [](const syntax::Token& token) { return token.span.begin; };
  const auto first = std::ranges::lower_bound(tokens, span.begin, {}, begin_of);
  const auto end = std::ranges::lower_bound(tokens, span.end, {}, begin_of);
  return std::ranges::find(first, end, syntax::TokenKind::comment, &syntax::Token::kind) != end;
}

} // namespace

Fix remove(const frontend::Compilation& compilation, Span statement, std::string title,
           FixSafety safety) {
  return {std::move(title),
          {remove_statement(compilation.sources.file(statement.file), statement)},
          holds_comment(compilation, statement) ? FixSafety::guess : safety};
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
          holds_comment(compilation, span) ? FixSafety::guess : FixSafety::keeps_meaning};
}

Fix remove(const frontend::Compilation& compilation, const syntax::Allow& allow) {
  const SourceFile& file = compilation.sources.file(allow.comment.file);
  Edit edit = remove_statement(file, allow.comment);
  const std::size_t last_kept = file.text().substr(0, edit.span.begin).find_last_not_of(" \t");
  edit.span.begin = static_cast<std::uint32_t>(last_kept + 1);
  return {"remove the comment", {edit}, FixSafety::keeps_meaning};
}

} // namespace ppl::lint

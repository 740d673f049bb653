#include "diagnostics/edits.hpp"

#include "support/sort.hpp"

#include <algorithm>

namespace ppl {

Edit remove_statement(const SourceFile& file, Span statement) {
  const std::string_view text = file.text();
  const auto skip_blanks = [&](std::size_t at) {
    return static_cast<std::uint32_t>(std::min(text.find_first_not_of(" \t", at), text.size()));
  };
  const auto before =
      static_cast<std::uint32_t>(text.substr(0, statement.begin).find_last_not_of(" \t") + 1);
  std::uint32_t after = skip_blanks(statement.end);
  if (after < text.size() && text[after] == ';') {
    after = skip_blanks(after + 1);
  }
  const bool starts_line = before == 0 || text[before - 1] == '\n';
  const bool ends_line = after == text.size() || text[after] == '\n';
  if (starts_line && ends_line) {
    return {{file.id(), before, after == text.size() ? after : after + 1}, ""};
  }
  return {{file.id(), statement.begin, after}, ""};
}

std::string apply_edits(const SourceFile& file, std::vector<Edit> edits) {
  stable_sort_by(edits, [](const Edit& edit) { return SortKey{edit.span.begin, edit.span.end}; });
  std::string result;
  std::uint32_t copied = 0;
  for (const Edit& edit : edits) {
    if (edit.span.file == file.id() && edit.span.begin >= copied) {
      result += file.as_saved({file.id(), copied, edit.span.begin});
      result += edit.replacement;
      copied = edit.span.end;
    }
  }
  result += file.as_saved({file.id(), copied, static_cast<std::uint32_t>(file.text().size())});
  return result;
}

} // namespace ppl

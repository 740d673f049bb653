#include "diagnostics/edits.hpp"

#include "support/sort.hpp"

namespace ppl {
namespace {

bool is_blank(char byte) {
  return byte == ' ' || byte == '\t';
}

std::uint32_t skip_blanks(std::string_view text, std::uint32_t at) {
  while (at < text.size() && is_blank(text[at])) {
    ++at;
  }
  return at;
}

std::uint32_t skip_blanks_back(std::string_view text, std::uint32_t at) {
  while (at > 0 && is_blank(text[at - 1])) {
    --at;
  }
  return at;
}

} // namespace

Edit remove_statement(const SourceFile& file, Span statement) {
  const std::string_view text = file.text();
  const std::uint32_t before = skip_blanks_back(text, statement.begin);
  std::uint32_t after = skip_blanks(text, statement.end);
  if (after < text.size() && text[after] == ';') {
    after = skip_blanks(text, after + 1);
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
      result += file.text({file.id(), copied, edit.span.begin});
      result += edit.replacement;
      copied = edit.span.end;
    }
  }
  result += file.text().substr(copied);
  return result;
}

} // namespace ppl

#include "resolve/census.hpp"

#include "resolve/limits.hpp"
#include "syntax/scanner.hpp"

#include <algorithm>
#include <array>

namespace ppl::frontend {
namespace {

using syntax::LexemeKind;

/// A smaller file is parsed quickly enough.
constexpr std::size_t large_file_bytes = std::size_t{8} << 20U;

struct Counted {
  std::string_view keyword;
  Tally tally;
  bool only_at_top = true;
};

} // namespace

void take_census(const SourceFile& file) {
  if (file.text().size() < large_file_bytes) {
    return;
  }
  std::array counts{Counted{"operation", Tally{limits::operations}, false},
                    Counted{"hard", Tally{limits::rules}, false},
                    Counted{"soft", Tally{limits::rules}, false},
                    Counted{"same", Tally{limits::rules}, false},
                    Counted{"feature", Tally{limits::features}},
                    Counted{"machine", Tally{limits::machines}},
                    Counted{"tool", Tally{limits::tools}},
                    Counted{"group", Tally{limits::groups}},
                    Counted{"scenario", Tally{limits::scenarios}}};
  syntax::Scanner scanner{file.text(), 0};
  std::ptrdiff_t depth = 0;
  for (auto lexeme = scanner.next_statement(); lexeme.kind != LexemeKind::file_end;
       lexeme = scanner.next_statement()) {
    const auto count = std::ranges::find(counts, lexeme.text, &Counted::keyword);
    if (count != counts.end() && (depth == 0 || !count->only_at_top)) {
      count->tally.add(1, {file.id(), lexeme.begin, lexeme.end});
    }
    while (lexeme.kind != LexemeKind::line_end && lexeme.kind != LexemeKind::semicolon &&
           lexeme.kind != LexemeKind::open_brace && lexeme.kind != LexemeKind::close_brace &&
           lexeme.kind != LexemeKind::file_end) {
      const bool goes_on = lexeme.kind == LexemeKind::comma || lexeme.kind == LexemeKind::arrow;
      lexeme = goes_on ? scanner.next_on_any_line() : scanner.next();
    }
    depth += lexeme.kind == LexemeKind::open_brace ? 1 : 0;
    depth -= lexeme.kind == LexemeKind::close_brace ? 1 : 0;
  }
}

} // namespace ppl::frontend

#include "resolve/lost_names.hpp"

#include "syntax/literals.hpp"

namespace ppl::frontend {

LostNames::LostNames(const Compilation& compilation) {
  for (const syntax::PartTree& tree : compilation.trees) {
    if (!tree.has_errors) {
      continue;
    }
    const std::string_view text = compilation.sources.file(tree.file).text();
    std::uint32_t next = 0;
    for (const syntax::Token& token : tree.tokens) {
      if (token.span.begin > next) {
        add_words(text.substr(next, token.span.begin - next));
      }
      next = token.span.end;
    }
    add_words(text.substr(next));
  }
}

void LostNames::add_words(std::string_view skipped) {
  constexpr std::size_t most_words = 100'000;
  constexpr std::string_view separators = " \t\n,;:{}()[]=\"'#";
  std::size_t begin = skipped.find_first_not_of(separators);
  while (begin != std::string_view::npos && !is_vast_) {
    const std::size_t end = skipped.find_first_of(separators, begin);
    words_.insert(syntax::normalize_name(skipped.substr(begin, end - begin)));
    is_vast_ = ++count_ > most_words;
    begin = skipped.find_first_not_of(separators, end);
  }
}

} // namespace ppl::frontend

#include "analysis/lost_names.hpp"

#include "syntax/literals.hpp"

#include <algorithm>

namespace ppl::analysis {
namespace {

std::vector<Span> sound_statements(const syntax::PartTree& tree) {
  std::vector<Span> spans;
  const auto add_sound = [&](const syntax::Declaration& declaration) {
    if (!declaration.damaged) {
      spans.push_back(declaration.span);
    }
  };
  std::ranges::for_each(tree.machines, add_sound);
  std::ranges::for_each(tree.tools, add_sound);
  std::ranges::for_each(tree.groups, add_sound);
  std::ranges::for_each(tree.scenarios, add_sound);
  for (const auto& feature : tree.features) {
    std::visit(add_sound, feature);
  }
  const auto add = [&](const auto& statement) { spans.push_back(statement.span); };
  std::ranges::for_each(tree.conditions.rules, add);
  std::ranges::for_each(tree.conditions.transfers, add);
  std::ranges::for_each(tree.conditions.unavailable, add);
  std::ranges::sort(spans);
  return spans;
}

void add_words(std::unordered_set<std::string>& words, std::string_view text) {
  constexpr std::string_view separators = " \t\n,;:{}()[]=\"'#";
  std::size_t begin = text.find_first_not_of(separators);
  while (begin != std::string_view::npos) {
    const std::size_t end = text.find_first_of(separators, begin);
    words.insert(syntax::normalize_name(text.substr(begin, end - begin)));
    begin = text.find_first_not_of(separators, end);
  }
}

} // namespace

std::unordered_set<std::string> lost_names(const Compilation& compilation) {
  std::unordered_set<std::string> words;
  for (const syntax::PartTree& tree : compilation.trees) {
    if (!tree.has_errors) {
      continue;
    }
    const std::string_view text = compilation.sources.file(tree.file).text();
    std::uint32_t next = 0;
    for (const Span sound : sound_statements(tree)) {
      if (sound.begin > next) {
        add_words(words, text.substr(next, sound.begin - next));
      }
      next = std::max(next, sound.end);
    }
    add_words(words, text.substr(next));
  }
  return words;
}

} // namespace ppl::analysis

#include "resolve/suggestions.hpp"

#include "source/spelling.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

bool holds(Kinds kinds, SymbolKind kind) {
  return std::ranges::find(kinds, kind) != kinds.end();
}

/// Spellings from drawings and spreadsheets: `Z+`, `TAD-z`, and a bare `z`.
std::optional<std::string_view> respell_direction(const Part& part, std::string_view name) {
  if (name.starts_with("TAD")) {
    name.remove_prefix(3);
  }
  if (name.empty()) {
    return std::nullopt;
  }
  std::string spelling{name};
  if (name.ends_with('+') || name.ends_with('-')) {
    std::rotate(spelling.begin(), spelling.end() - 1, spelling.end());
  }
  for (const std::string& guess : {spelling, "+" + spelling, "-" + spelling}) {
    const auto found = part.symbols.find(Namespace::resources, guess);
    if (found && part.symbols[*found].kind == SymbolKind::direction) {
      return part.symbols[*found].name;
    }
  }
  return std::nullopt;
}

} // namespace

bool is_one_of(const Part& part, const Symbol& symbol, Kinds kinds) {
  if (symbol.kind != SymbolKind::group || holds(kinds, SymbolKind::group)) {
    return holds(kinds, symbol.kind);
  }
  const std::optional<SymbolKind> kind = part.groups[GroupId{symbol.index}].kind;
  return kind ? holds(kinds, *kind) : namespace_of(*kinds.begin()) == Namespace::resources;
}

std::string describe(const Part& part, const Symbol& symbol) {
  if (symbol.kind == SymbolKind::group) {
    if (const auto kind = part.groups[GroupId{symbol.index}].kind) {
      return "a group of " + std::string{to_string(*kind)} + "s";
    }
  }
  return with_article(symbol.kind);
}

std::string describe(Kinds kinds) {
  std::vector<std::string> words;
  for (const SymbolKind kind : kinds) {
    words.emplace_back(to_string(kind));
  }
  return join_with(words, "or");
}

std::optional<std::string_view> suggest(const Part& part, std::string_view name, Kinds kinds) {
  if (holds(kinds, SymbolKind::direction)) {
    if (const auto direction = respell_direction(part, name)) {
      return direction;
    }
  }
  std::vector<std::string_view> candidates;
  for (const Symbol& symbol : part.symbols.all()) {
    if (is_one_of(part, symbol, kinds)) {
      candidates.push_back(symbol.name);
    }
  }
  return nearest_word(name, candidates);
}

} // namespace ppl::frontend

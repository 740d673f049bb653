#include "resolve/symbols.hpp"

#include "syntax/literals.hpp"

namespace ppl::frontend {

std::string_view to_string(SymbolKind kind) {
  static constexpr std::array<std::string_view, 11> names{
      "machine",  "tool",  "direction", "group", "feature", "operation",
      "scenario", "route", "fixture",   "tag",   "template"};
  return names[static_cast<std::size_t>(kind)];
}

std::string with_article(SymbolKind kind) {
  return (kind == SymbolKind::operation ? "an " : "a ") + std::string{to_string(kind)};
}

std::optional<Namespace> namespace_of(SymbolKind kind) {
  switch (kind) {
  case SymbolKind::machine:
  case SymbolKind::tool:
  case SymbolKind::direction:
  case SymbolKind::group:
    return Namespace::resources;
  case SymbolKind::feature:
  case SymbolKind::operation:
  case SymbolKind::tag:
    return Namespace::work;
  case SymbolKind::scenario:
    return Namespace::scenarios;
  case SymbolKind::template_:
    return Namespace::templates;
  case SymbolKind::fixture:
    return Namespace::fixtures;
  case SymbolKind::route:
    break;
  }
  return std::nullopt;
}

SymbolId Symbols::declare(const Symbol& symbol) {
  const SymbolId id = symbols_.add(symbol);
  if (const auto space = namespace_of(symbol.kind)) {
    by_name_[static_cast<std::size_t>(*space)].enter(symbol.name,
                                                     static_cast<std::uint32_t>(id.index()));
  }
  return id;
}

std::optional<SymbolId> Symbols::find(Namespace space, std::string_view name) const {
  const std::optional<SymbolId> declared = declared_as(space, name);
  if (declared || space != Namespace::work) {
    return declared;
  }
  const std::vector<SymbolId> operations = with_full_name(name);
  return operations.size() == 1 ? std::optional{operations.front()} : std::nullopt;
}

std::vector<SymbolId> Symbols::with_full_name(std::string_view name) const {
  // Each dot costs a pass over the name, so a name of a million dots is not tried at all of them.
  constexpr int most_dots = 64;
  std::vector<SymbolId> found;
  std::size_t dot = name.find('.');
  for (int tried = 0; tried < most_dots && dot != std::string_view::npos; ++tried) {
    const auto operation = declared_as(Namespace::work, name.substr(dot + 1));
    const auto feature = operation ? symbols_[*operation].feature : std::nullopt;
    if (feature && symbols_[*feature].name == name.substr(0, dot) &&
        !symbols_[*operation].is_qualified) {
      found.push_back(*operation);
    }
    dot = name.find('.', dot + 1);
  }
  return found;
}

std::optional<SymbolId> Symbols::declared_as(Namespace space, std::string_view name) const {
  std::array<char, 2> lower_case{};
  if (syntax::is_capital_direction(name)) {
    lower_case = {name[0], static_cast<char>(name[1] - 'X' + 'x')};
    name = {lower_case.data(), lower_case.size()};
  }
  const std::uint32_t found = by_name_[static_cast<std::size_t>(space)].find(name);
  return found == NameTable::none ? std::nullopt : std::optional{SymbolId{found}};
}

} // namespace ppl::frontend

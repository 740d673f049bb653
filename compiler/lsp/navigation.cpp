#include "lsp/navigation.hpp"

#include "syntax/literals.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::lsp {
namespace {

using frontend::Namespace;
using frontend::Reference;
using frontend::Symbol;
using frontend::SymbolId;
using frontend::SymbolKind;

std::optional<SymbolId> find_fixture(const frontend::Symbols& symbols, std::size_t machine,
                                     std::string_view name) {
  const auto found = std::ranges::find_if(symbols.all(), [&](const Symbol& symbol) {
    return symbol.kind == SymbolKind::fixture && symbol.index == machine && symbol.name == name;
  });
  if (found == symbols.all().end()) {
    return std::nullopt;
  }
  return SymbolId{static_cast<std::size_t>(found - symbols.all().begin())};
}

std::vector<Reference> names_in_plan(const syntax::PlanTree& plan,
                                     const frontend::Symbols& symbols) {
  std::vector<Reference> found;
  const auto refer = [&](Namespace space, const syntax::Name& name) {
    const auto symbol = symbols.find(space, name.text);
    if (symbol) {
      found.push_back({name.span, *symbol});
    }
    return symbol;
  };
  if (plan.scenario) {
    refer(Namespace::scenarios, *plan.scenario);
  }
  for (const syntax::Name& name : plan.unavailable) {
    refer(Namespace::resources, name);
  }
  for (const syntax::PlanSetup& setup : plan.setups) {
    const auto machine = refer(Namespace::resources, setup.machine);
    if (const auto fixture = machine && symbols[*machine].kind == SymbolKind::machine
                                 ? find_fixture(symbols, symbols[*machine].index, setup.setup.text)
                                 : std::nullopt) {
      found.push_back({setup.setup.span, *fixture});
    } else {
      refer(Namespace::resources, setup.setup);
    }
    for (const syntax::PlanStep& step : setup.steps) {
      refer(Namespace::work, step.operation);
      refer(Namespace::resources, step.tool);
    }
  }
  return found;
}

/// Knows one symbol again in another unit: by where it is defined, or if it is built in, by name.
class Identity {
public:
  Identity(const View& view, SymbolId id) : symbol_{view.part().symbols[id]} {
    if (symbol_.definition.has_place()) {
      file_ = key_of_path(view.unit.compilation.sources.file(symbol_.definition.file).path());
    }
  }

  [[nodiscard]] std::optional<SymbolId> find_in(const Unit& unit) const {
    const frontend::Symbols& symbols = unit.compilation.part.symbols;
    if (file_.empty()) {
      return symbols.find(Namespace::resources, symbol_.name);
    }
    const auto file = unit.files.find(file_);
    const auto found = file == unit.files.end()
                           ? std::nullopt
                           : symbols.at(file->second, symbol_.definition.begin);
    if (!found || symbols[found->symbol].name != symbol_.name) {
      return std::nullopt;
    }
    return found->symbol;
  }

private:
  Symbol symbol_;
  std::string file_;
};

void add_uses(const Workspace& workspace, const Unit& unit, SymbolId symbol,
              std::set<Location>& places) {
  const frontend::Symbols& symbols = unit.compilation.part.symbols;
  for (const Reference& use :
       unit.plan ? names_in_plan(*unit.plan, symbols) : symbols.references()) {
    if (use.symbol == symbol) {
      places.insert(workspace.locate(unit, use.span));
    }
  }
}

bool is_taken(const frontend::Part& part, SymbolId id, std::string_view name) {
  const Symbol& symbol = part.symbols[id];
  if (symbol.kind == SymbolKind::fixture) {
    return find_fixture(part.symbols, symbol.index, name).value_or(id) != id;
  }
  if (const auto space = frontend::namespace_of(symbol.kind)) {
    return part.symbols.find(*space, name).value_or(id) != id;
  }
  const RouteId route{symbol.index};
  return std::ranges::any_of(part.features[part.routes[route].feature].routes, [&](RouteId other) {
    return other != route && part.routes[other].name == name;
  });
}

void refuse_if_damaged(const Unit& unit) {
  const auto check = [&](const syntax::TreeBase& tree) {
    if (tree.has_errors) {
      throw Refusal{fmt::format("a syntax error in {} could hide a use of the name; fix it first",
                                unit.compilation.sources.file(tree.file).path())};
    }
  };
  std::ranges::for_each(unit.compilation.trees, check);
  if (unit.plan) {
    check(*unit.plan);
  }
}

} // namespace

std::optional<Reference> name_at(const View& view, std::uint32_t offset) {
  if (!view.unit.plan) {
    return view.part().symbols.at(view.file.id(), offset);
  }
  for (const Reference& use : names_in_plan(*view.unit.plan, view.part().symbols)) {
    if (use.span.contains({view.file.id(), offset, offset})) {
      return use;
    }
  }
  return std::nullopt;
}

std::optional<Location> definition(const Workspace& workspace, const View& view,
                                   std::uint32_t offset) {
  if (const auto name = name_at(view, offset)) {
    const Span place = view.part().symbols[name->symbol].definition;
    return place.has_place() ? std::optional{workspace.locate(view.unit, place)} : std::nullopt;
  }
  for (const syntax::PartTree& tree : view.unit.compilation.trees) {
    for (const syntax::StringStatement& statement : tree.imports) {
      if (statement.span.contains({view.file.id(), offset, offset})) {
        const auto file = view.unit.files.find(key_of_import(view.file, statement.value.text));
        if (file != view.unit.files.end()) {
          return workspace.locate(view.unit, {file->second});
        }
      }
    }
  }
  return std::nullopt;
}

std::vector<Location> references(const Workspace& workspace, const View& view, std::uint32_t offset,
                                 bool with_definition) {
  const auto name = name_at(view, offset);
  if (!name) {
    return {};
  }
  std::set<Location> places;
  const Identity identity{view, name->symbol};
  workspace.for_each_unit(view.file, [&](const Unit& unit) {
    if (const auto symbol = identity.find_in(unit)) {
      add_uses(workspace, unit, *symbol, places);
    }
  });
  if (const auto place = with_definition ? definition(workspace, view, offset) : std::nullopt) {
    places.insert(*place);
  }
  return {places.begin(), places.end()};
}

Reference name_to_rename(const View& view, std::uint32_t offset) {
  const auto name = name_at(view, offset);
  if (!name) {
    throw Refusal{"there is no declared name here"};
  }
  const Symbol& symbol = view.part().symbols[name->symbol];
  if (!symbol.definition.has_place()) {
    throw Refusal{fmt::format("'{}' is built in, and cannot be renamed", symbol.name)};
  }
  return *name;
}

WorkspaceEdit rename(const Workspace& workspace, const View& view, std::uint32_t offset,
                     const std::string& new_name) {
  const SymbolId id = name_to_rename(view, offset).symbol;
  const Symbol& symbol = view.part().symbols[id];
  const std::string name = syntax::normalize_name(new_name);
  const bool has_sign =
      symbol.kind == SymbolKind::direction && (name.starts_with('+') || name.starts_with('-'));
  if (!syntax::is_name(std::string_view{name}.substr(has_sign ? 1 : 0))) {
    throw Refusal{fmt::format("'{}' is no name: use letters, digits and '_', with single '-' or "
                              "'.' between them",
                              new_name)};
  }
  std::set<Location> places{workspace.locate(view.unit, symbol.definition)};
  const Identity identity{view, id};
  workspace.for_each_unit(view.file, [&](const Unit& unit) {
    const auto same = identity.find_in(unit);
    if (!same) {
      return;
    }
    refuse_if_damaged(unit);
    if (is_taken(unit.compilation.part, *same, name)) {
      throw Refusal{fmt::format("'{}' is already a name in {}", name,
                                unit.compilation.sources.file(unit.compilation.root).path())};
    }
    add_uses(workspace, unit, *same, places);
  });
  WorkspaceEdit edit;
  for (const Location& place : places) {
    edit[place.uri].push_back({place.range, name});
  }
  return edit;
}

} // namespace ppl::lsp

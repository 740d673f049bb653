#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "resolve/wording.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

template <class Index, class Item>
void declare(Resolver& resolver, SymbolKind kind, ById<Index, Item>& table,
             const Declared& declared) {
  resolver.declare(kind, declared, table.add(Item{declared}).index());
}

void declare_built_ins(Resolver& resolver) {
  Part& part = resolver.part();
  declare(resolver, SymbolKind::tool, part.tools, {.name = "none"});
  for (const std::string_view name : {"+x", "-x", "+y", "-y", "+z", "-z"}) {
    declare(resolver, SymbolKind::direction, part.directions, {.name = name});
  }
  declare(resolver, SymbolKind::group, part.groups, {.name = "any"});
}

void define_fixtures(Resolver& resolver, const syntax::Machine& written, MachineId id) {
  MachineDecl& machine = resolver.part().machines[id];
  NameSpans names;
  for (const syntax::Fixture& fixture : written.fixtures) {
    resolver.declare_locally(SymbolKind::fixture, fixture.name, names);
    const Resolved reaches = resolver.resolve(fixture.reaches, {SymbolKind::direction});
    machine.has_error = machine.has_error || !reaches.complete || fixture.damaged;
    machine.fixtures.push_back(
        {declared_by(fixture), resolver.ids<DirectionId>(reaches.symbols, SymbolKind::direction)});
    std::ranges::sort(machine.fixtures.back().reaches);
    resolver.part().symbols.declare(
        {SymbolKind::fixture, fixture.name.text, fixture.name.span, fixture.span, id.index()});
  }
}

void define_machine(Resolver& resolver, const syntax::Machine& written, MachineId id) {
  MachineDecl& machine = resolver.part().machines[id];
  machine.settings = resolver.settings(written.settings);
  machine.has_error = written.damaged || written.tools.size() > 1;
  if (const syntax::ListStatement* list = resolver.only(written.tools, "tools")) {
    const Resolved tools = resolver.resolve(list->names, {SymbolKind::tool});
    machine.has_error = machine.has_error || !tools.complete;
    machine.tools = {resolver.ids<ToolId>(tools.symbols, SymbolKind::tool), list->span};
    std::ranges::sort(machine.tools->items);
  }
  define_fixtures(resolver, written, id);
}

} // namespace

void declare_resources(Resolver& resolver) {
  Part& part = resolver.part();
  declare_built_ins(resolver);
  Tally machines{limits::machines};
  Tally fixtures{limits::fixtures};
  Tally tools{limits::tools};
  Tally directions{limits::directions};
  Tally groups{limits::groups};
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::Machine& machine : tree->machines) {
      machines.add(1, machine.name.span);
      fixtures.add(machine.fixtures.size(), machine.name.span);
      declare(resolver, SymbolKind::machine, part.machines, declared_by(machine));
    }
    for (const syntax::Tool& tool : tree->tools) {
      tools.add(1, tool.name.span);
      declare(resolver, SymbolKind::tool, part.tools, declared_by(tool));
    }
    for (const syntax::ListStatement& statement : tree->directions) {
      for (const syntax::Name& name : statement.names) {
        directions.add(1, name.span);
        declare(resolver, SymbolKind::direction, part.directions,
                {.name = name.text, .span = statement.span, .name_span = name.span});
      }
    }
    for (const syntax::Group& group : tree->groups) {
      groups.add(1, group.name.span);
      declare(resolver, SymbolKind::group, part.groups, declared_by(group));
    }
  }
}

void define_resources(Resolver& resolver) {
  std::size_t machine = 0;
  std::size_t tool = no_tool.index() + 1;
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::Machine& written : tree->machines) {
      define_machine(resolver, written, MachineId{machine++});
    }
    for (const syntax::Tool& written : tree->tools) {
      resolver.part().tools[ToolId{tool++}].settings = resolver.settings(written.settings);
    }
  }
}

} // namespace ppl::frontend

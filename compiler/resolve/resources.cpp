#include "resolve/phases.hpp"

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

void define_machine(Resolver& resolver, const syntax::Machine& written, MachineId id) {
  MachineDecl& machine = resolver.part().machines[id];
  machine.settings = resolver.settings(written.settings);
  const Resolved tools = resolver.only(written.tools, SymbolKind::tool);
  machine.has_error = written.damaged || !tools.complete;
  if (!written.tools.empty()) {
    machine.tools = {resolver.ids<ToolId>(tools.symbols, SymbolKind::tool),
                     written.tools.front().span};
    std::ranges::sort(machine.tools->items);
  }
}

} // namespace

void declare_resources(Resolver& resolver) {
  Part& part = resolver.part();
  declare_built_ins(resolver);
  Tally machines{limits::machines};
  Tally tools{limits::tools};
  Tally directions{limits::directions};
  Tally groups{limits::groups};
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::Machine& machine : tree->machines) {
      machines.add(1, machine.name.span);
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

#include "resolve/phases.hpp"
#include "resolve/times.hpp"

namespace ppl::frontend {

void pair_operations(Resolver& resolver) {
  Part& part = resolver.part();
  TimeAssigner times{resolver};
  Tally modes{limits::modes};
  std::vector<Pairing> pairings; // Scratch, so that each operation's are allocated once.
  for (OperationDecl& operation : part.operations) {
    const std::vector<ToolId>& tools = operation.tools.items;
    const std::size_t directions = operation.directions.items.size();
    pairings.clear();
    for (const MachineId id : operation.machines.items) {
      const MachineDecl& machine = part.machines[id];
      operation.has_error = operation.has_error || machine.has_error;
      resolver.count_list_entries(tools.size() + (machine.fixtures.size() * directions),
                                  operation.name_span);
      const bool is_plain = machine.fixtures.empty() && !operation.fixtures.span.has_place();
      const std::size_t setups = is_plain ? directions : clampings(machine, operation).size();
      for (const ToolId tool : tools) {
        if (setups > 0 && fits(machine, tool)) {
          modes.add(setups, operation.name_span);
          pairings.push_back({id, tool});
        }
      }
    }
    operation.pairings = pairings;
    if (!operation.has_error) {
      times.assign(operation);
    }
  }
}

} // namespace ppl::frontend

// What the loss of each machine or tool would cost.
#include "jobs/solve.hpp"

#include <algorithm>
#include <set>

namespace ppl::jobs {
namespace {

/// The machines or tools of some steps or modes, in the order declared.
template <class Uses>
std::vector<report::Outage> resources_of(ResourceKind kind, const Model& model, const Uses& uses) {
  std::set<MachineId> machines;
  std::set<ToolId> tools;
  for (const auto& use : uses) {
    if (kind == ResourceKind::machine) {
      machines.insert(use.machine);
    } else if (!model.tools[use.tool].is_none) {
      tools.insert(use.tool);
    }
  }
  std::vector<report::Outage> outages;
  outages.reserve(machines.size() + tools.size());
  for (const MachineId id : machines) {
    outages.push_back({model.machines[id].name, model.machines[id].description});
  }
  for (const ToolId id : tools) {
    outages.push_back({model.tools[id].name, model.tools[id].description});
  }
  return outages;
}

/// What is found without a resource holds with it too, and what is proved with it holds without.
/// So no outage can seem to save money.
void reconcile(Result& base, std::vector<report::Outage>& outages) {
  for (report::Outage& outage : outages) {
    Result& result = outage.result;
    if (result.has_plan() && result.cost() < base.cost()) {
      base.plan = result.plan;
      base.evaluation = result.evaluation;
    }
    raise_bound(result, base.bound);
  }
  raise_bound(base, base.bound);
}

std::size_t most_outages(ResourceKind kind, const Model& model) {
  std::vector<Mode> modes;
  for (const Operation& operation : model.operations) {
    modes.insert(modes.end(), operation.modes.begin(), operation.modes.end());
  }
  return std::min(model.operations.size(), resources_of(kind, model, modes).size());
}

} // namespace

Model without(Model model, const std::string& resource) {
  for (Operation& operation : model.operations) {
    std::erase_if(operation.modes, [&](const Mode& mode) {
      return model.machines[mode.machine].name == resource ||
             model.tools[mode.tool].name == resource;
    });
  }
  model.without.push_back(resource);
  return model;
}

std::vector<report::Outage> solve_outages(Search& base, ResourceKind kind, const Solver& solver) {
  solver.run({&base, 1}, solver.budget().first_of(1 + most_outages(kind, base.model)));
  std::vector<report::Outage> outages = resources_of(kind, base.model, base.result.plan.steps);
  // One model at a time: a large part may use hundreds of tools.
  share_out(outages.size(), {1, solver.budget()}, [&](std::size_t index, const Budget& share) {
    report::Outage& outage = outages[index];
    Search search{{without(base.model, outage.resource), std::move(outage.result)},
                  base.result.plan};
    outage.impossible = report::impossible_operations(search.model);
    const MoreTime more = solver.run({&search, 1}, share);
    outage.result = std::move(search.result);
    return more;
  });
  reconcile(base.result, outages);
  return outages;
}

} // namespace ppl::jobs

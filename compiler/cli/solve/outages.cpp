// `ppl solve FILE --each-without machines|tools`
#include "cli/solve/request.hpp"
#include "report/html.hpp"
#include "tools/plans/without.hpp"

#include <algorithm>
#include <set>

namespace ppl::cli {
namespace {

/// The machines or tools of some steps or modes, in the order declared.
template <class Uses>
std::vector<report::Outage> resources_of(const SolveRequest& request, const Model& model,
                                         const Uses& uses) {
  std::set<MachineId> machines;
  std::set<ToolId> tools;
  for (const auto& use : uses) {
    if (request.each_without == "machines") {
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

std::string render(const std::string& format, const report::Solved& base,
                   const std::vector<report::Outage>& outages) {
  if (format == "text") {
    return report::outage_sheet(base, outages);
  }
  if (format == "json") {
    return report::outage_json(base, outages);
  }
  const report::Grid grid = report::outage_grid(base.result, outages);
  return format == "csv" ? report::to_csv(grid) : report::html_page(base.model.part, grid);
}

} // namespace

std::size_t most_outages(const SolveRequest& request, const Model& model) {
  std::vector<Mode> modes;
  for (const Operation& operation : model.operations) {
    modes.insert(modes.end(), operation.modes.begin(), operation.modes.end());
  }
  return std::min(model.operations.size(), resources_of(request, model, modes).size());
}

void solve_outages(const SolveRequest& request, const Job& base, Search& search) {
  std::vector<report::Outage> outages = resources_of(request, base.model, base.result.plan.steps);
  // One model at a time: a large part may use hundreds of tools.
  share_out(outages.size(), {1, search.budget()}, [&](std::size_t index, const Budget& budget) {
    report::Outage& outage = outages[index];
    Job job{{plans::without(base.model, outage.resource), std::move(outage.result)},
            base.result.plan};
    outage.impossible = report::impossible_operations(job.model);
    const Outcome outcome = search.run({&job, 1}, budget);
    outage.result = std::move(job.result);
    return outcome;
  });
  search.live_line().close();
  report::Solved best = base;
  reconcile(best.result, outages);
  request.output.write(render(request.output.format(), best, outages));
}

} // namespace ppl::cli

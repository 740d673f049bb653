#include "search/core/problem.hpp"

#include "search/core/presolve.hpp"
#include "search/rules/order_graph.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace ppl::search {
namespace {

Cost common_unit(const Model& model) {
  std::int64_t unit = 0;
  const auto divide = [&](Cost cost) {
    if (unit == 0 || cost.micros() % unit != 0) {
      unit = std::gcd(unit, cost.micros());
    }
  };
  divide(model.machine_change);
  divide(model.first_setup.value_or(Cost{}));
  for (const Machine& machine : model.machines) {
    divide(machine.setup);
    divide(machine.tool_change);
  }
  for (const Transfer& transfer : model.transfers) {
    divide(transfer.price);
  }
  for (const SoftPair& pair : model.soft_pairs) {
    divide(pair.penalty);
  }
  for (const Operation& operation : model.operations) {
    for (const Mode& mode : operation.modes) {
      divide(mode.machine_cost + mode.tool_cost);
    }
  }
  return Cost::from_micros(std::max<std::int64_t>(unit, 1));
}

/// Leaves out the operations of routes that cannot be cut.
Numbering number_operations(const Model& model, const OrderGraph& graph) {
  const std::vector<bool> usable = usable_routes(model);
  Numbering numbering{.op_of = Ops(model.operations.size(), no_index), .unit = common_unit(model)};
  for (const OperationId id : graph.order()) {
    if (const auto route = model.operations[id].route; !route || usable[route->index()]) {
      numbering.op_of[id.index()] = numbering.size();
      numbering.sources.push_back(id);
    }
  }
  return numbering;
}

/// Gives `field` the rank of each mode's two other fields, among all such pairs.
void number_pairs(std::vector<PricedMode>& modes, Field field, Field major, Field minor) {
  const auto key = [&](const PricedMode& mode) {
    return (std::uint64_t{mode.*major} << 32U) | mode.*minor;
  };
  std::vector<std::uint64_t> keys(modes.size());
  std::ranges::transform(modes, keys.begin(), key);
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  for (PricedMode& mode : modes) {
    mode.*field = static_cast<Index>(std::ranges::lower_bound(keys, key(mode)) - keys.begin());
  }
}

void add_modes(const Model& model, Problem& problem) {
  const Numbering& numbering = problem.numbering;
  std::vector<PricedMode>& modes = problem.modes;
  for (Op op = 0; op < problem.size(); ++op) {
    const std::vector<Mode>& own = model.operations[numbering.sources[op]].modes;
    for (Index source = 0; source < own.size(); ++source) {
      const Mode& mode = own[source];
      if (!problem.rules.same_setups.allows(op, mode)) {
        continue;
      }
      const Machine& machine = model.machines[mode.machine];
      const bool setups_differ = machine.setup > Cost{} || problem.rules.depend_on_setups();
      const bool tools_differ = machine.tool_change > Cost{};
      modes.push_back(
          {.op = op,
           .machine = static_cast<Index>(mode.machine.index()),
           .clamping = static_cast<Index>(setups_differ ? mode.setup.index() : 0),
           .tooling = static_cast<Index>(tools_differ ? mode.tool.index() : 0),
           .source = source,
           .cost = numbering.price(mode.machine_cost + mode.tool_cost),
           .setup = numbering.price(machine.setup),
           .load = model.tools[mode.tool].is_none ? 0 : numbering.price(machine.tool_change)});
    }
  }
  number_pairs(modes, &PricedMode::clamping, &PricedMode::machine, &PricedMode::clamping);
  number_pairs(modes, &PricedMode::tooling, &PricedMode::machine, &PricedMode::tooling);
  number_pairs(modes, &PricedMode::station, &PricedMode::clamping, &PricedMode::tooling);
}

std::vector<Index> preferred_sources(const Model& model, const Numbering& numbering,
                                     const Plan& preferred) {
  std::vector<Index> sources(numbering.size(), no_index);
  for (const Step& step : preferred.steps) {
    const Op op = numbering.op_of[step.operation.index()];
    if (const Mode* mode = find_mode(model, step); mode != nullptr && op != no_index) {
      sources[op] = static_cast<Index>(mode - model.operations[step.operation].modes.data());
    }
  }
  return sources;
}

/// Numbers the resources that presolve left, and adds the outside as one more of each.
void add_resources(const Model& model, Problem& problem) {
  const Numbering& numbering = problem.numbering;
  std::vector<PricedMode>& modes = problem.modes;
  problem.machines = renumber(modes, &PricedMode::machine);
  problem.clampings = renumber(modes, &PricedMode::clamping);
  problem.toolings = renumber(modes, &PricedMode::tooling);
  problem.stations = renumber(modes, &PricedMode::station);

  std::vector<Index> machine_of(model.machines.size(), no_index);
  problem.first_mode.assign(problem.size() + 1, 0);
  for (const PricedMode& mode : modes) {
    const Mode& source = model.operations[numbering.sources[mode.op]].modes[mode.source];
    machine_of[source.machine.index()] = mode.machine;
    problem.first_mode[mode.op + 1] = problem.index_of(mode) + 1;
  }
  assert(std::ranges::count(problem.first_mode, 0) == 1 && "every operation keeps a mode");
  modes.push_back(
      {problem.size(), problem.machines, problem.clampings, problem.toolings, problem.stations});

  std::vector<Transfers::Entry> entries;
  for (const Transfer& transfer : model.transfers) {
    const Index from = machine_of[transfer.from.index()];
    const Index to = machine_of[transfer.to.index()];
    if (from != no_index && to != no_index && from != to) {
      entries.push_back({from, to, numbering.price(transfer.price)});
    }
  }
  problem.transfers = {problem.machines, numbering.price(model.machine_change), std::move(entries)};
  if (model.first_setup) {
    problem.first_setup = numbering.price(*model.first_setup);
  }
}

} // namespace

Problem make_problem(const Model& model, const Plan& preferred) {
  const OrderGraph graph{model};
  Problem problem{.numbering = number_operations(model, graph)};
  problem.rules = Rules::compile(model, problem.numbering, graph);
  add_modes(model, problem);
  drop_dominated_modes(problem.modes, preferred_sources(model, problem.numbering, preferred));
  add_resources(model, problem);
  return problem;
}

Plan to_plan(const Model& model, const Problem& problem, const Solution& solution) {
  Plan plan;
  for (const ModeIndex step : solution.steps) {
    const OperationId id = problem.numbering.sources[problem.modes[step].op];
    const Mode& mode = model.operations[id].modes[problem.modes[step].source];
    plan.steps.push_back({id, mode.machine, mode.tool, mode.setup});
  }
  return plan;
}

Ops order_of(const Problem& problem, const Plan& plan) {
  Ops op_of = problem.numbering.op_of;
  Ops order;
  for (const Step& step : plan.steps) {
    if (op_of[step.operation.index()] != no_index) {
      order.push_back(std::exchange(op_of[step.operation.index()], no_index));
    }
  }
  return order;
}

} // namespace ppl::search

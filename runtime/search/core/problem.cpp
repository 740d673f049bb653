#include "search/core/problem.hpp"

#include "model/prices.hpp"
#include "search/core/presolve.hpp"
#include "search/core/state_table.hpp"
#include "search/rules/fixture_presolve.hpp"
#include "search/rules/order_graph.hpp"
#include "support/random.hpp"
#include "support/sort.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>

namespace ppl::search {
namespace {

Cost cost_of_lot(const Model& model, const Operation& operation, const Mode& mode) {
  const Cost once =
      operation.preparations.empty() ? Cost{} : preparation_on(operation, mode.machine).cost;
  return once + (model.lot * (mode.machine_cost + mode.tool_cost));
}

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
    divide(model.lot * machine.load);
    divide(model.lot * machine.tool_change);
  }
  for (const Fixture& fixture : model.fixtures) {
    divide(fixture.prices.setup);
    divide(model.lot * fixture.prices.load);
  }
  for (const Transfer& transfer : model.transfers) {
    divide(transfer.price);
  }
  for (const SoftPair& pair : model.soft_pairs) {
    divide(model.lot * pair.penalty);
  }
  for (const Operation& operation : model.operations) {
    for (const Mode& mode : operation.modes) {
      divide(cost_of_lot(model, operation, mode));
    }
  }
  return Cost::from_micros(std::max<std::int64_t>(unit, 1));
}

/// Gives `field` the rank of each mode's two other fields, among all such pairs.
void number_pairs(std::vector<PricedMode>& modes, Field field, Field major, Field minor) {
  const auto key = [&](const PricedMode& mode) {
    return (std::uint64_t{mode.*major} << 32U) | mode.*minor;
  };
  std::vector<std::uint64_t> keys(modes.size());
  std::ranges::transform(modes, keys.begin(), key);
  sort_uniquely(keys);
  for (PricedMode& mode : modes) {
    mode.*field = static_cast<Index>(std::ranges::lower_bound(keys, key(mode)) - keys.begin());
  }
}

/// All of a priced mode that its machine, setup and tool decide.
PricedMode resources_of(const Model& model, const Problem& problem, const Mode& mode) {
  const Numbering& numbering = problem.numbering;
  const SetupPrices prices = setup_prices(model, mode.machine, mode.setup);
  const Cost setup = prices.setup + (model.lot * prices.load);
  const Cost tool_change = model.lot * model.machines[mode.machine].tool_change;
  const bool setup_matters = setup > Cost{} || problem.rules.depend_on(clamping_of(mode));
  return {.machine = static_cast<Index>(mode.machine.index()),
          .clamping = static_cast<Index>(setup_matters ? mode.setup.index() + 1 : 0),
          .tooling = static_cast<Index>(tool_change > Cost{} ? mode.tool.index() : 0),
          .setup = numbering.price(setup),
          .tool_change = model.tools[mode.tool].is_none ? 0 : numbering.price(tool_change)};
}

/// Modes far outnumber their resources, so each combination of those is priced and numbered once.
void add_modes(const Model& model, Problem& problem) {
  const Numbering& numbering = problem.numbering;
  std::size_t count = 0;
  for (const Operation& operation : model.operations) {
    count += operation.modes.size();
  }
  problem.modes.reserve(count + 1);
  StateTable seen{1};
  std::vector<PricedMode> resources;
  for (Op op = 0; op < problem.size(); ++op) {
    const Operation& operation = model.operations[numbering.sources[op]];
    for (Index source = 0; source < operation.modes.size(); ++source) {
      const Mode& mode = operation.modes[source];
      if (!problem.rules.same_setups.allows(op, mode)) {
        continue;
      }
      const std::array key{resources_key(mode)};
      const Index station = seen.find_or_add(key, scramble(key[0]));
      if (station == resources.size()) {
        resources.push_back(resources_of(model, problem, mode));
      }
      problem.modes.push_back({.op = op,
                               .station = station,
                               .source = source,
                               .cost = numbering.price(cost_of_lot(model, operation, mode))});
    }
  }
  number_pairs(resources, &PricedMode::clamping, &PricedMode::machine, &PricedMode::clamping);
  number_pairs(resources, &PricedMode::tooling, &PricedMode::machine, &PricedMode::tooling);
  number_pairs(resources, &PricedMode::station, &PricedMode::clamping, &PricedMode::tooling);
  for (PricedMode& mode : problem.modes) {
    const PricedMode own = std::exchange(mode, resources[mode.station]);
    mode.op = own.op;
    mode.source = own.source;
    mode.cost = own.cost;
  }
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

const Mode& source_of(const Model& model, const Problem& problem, const PricedMode& mode) {
  return model.operations[problem.numbering.sources[mode.op]].modes[mode.source];
}

/// Numbers the clampings that have modes, and says what each, and the outside, has of its own.
void describe_clampings(const Model& model, Problem& problem) {
  problem.clampings = renumber(problem.modes, &PricedMode::clamping);
  Fixtures& fixtures = problem.rules.fixtures;
  problem.openings.assign(problem.clampings + 1, 0);
  fixtures.of_clamping.assign(fixtures.empty() ? 0 : problem.clampings + 1, no_index);
  std::vector<bool> described(problem.clampings, false);
  for (const PricedMode& mode : problem.modes) {
    if (described[mode.clamping]) {
      continue;
    }
    described[mode.clamping] = true;
    const Mode& source = source_of(model, problem, mode);
    const SetupPrices prices = setup_prices(model, source.machine, source.setup);
    problem.openings[mode.clamping] = problem.numbering.price(
        model.first_setup.value_or(prices.setup) + (model.lot * prices.load));
    if (!fixtures.empty()) {
      fixtures.of_clamping[mode.clamping] = fixtures.find(clamping_of(source));
    }
  }
}

/// Numbers the resources that presolve left, and adds the outside as one more of each.
void add_resources(const Model& model, Problem& problem) {
  const Numbering& numbering = problem.numbering;
  std::vector<PricedMode>& modes = problem.modes;
  problem.machines = renumber(modes, &PricedMode::machine);
  describe_clampings(model, problem);
  problem.toolings = renumber(modes, &PricedMode::tooling);
  problem.stations = renumber(modes, &PricedMode::station);

  std::vector<Index> machine_of(model.machines.size(), no_index);
  problem.first_mode.assign(problem.size() + 1, 0);
  for (const PricedMode& mode : modes) {
    machine_of[source_of(model, problem, mode).machine.index()] = mode.machine;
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
}

Problem compile_problem(const Model& model, const Plan& preferred) {
  const OrderGraph graph{model};
  Problem problem{.numbering = number_operations(model, graph, common_unit(model))};
  problem.rules = Rules::compile(model, problem.numbering, graph);
  add_modes(model, problem);
  describe_clampings(model, problem);
  drop_dominated_modes(problem, preferred_sources(model, problem.numbering, preferred));
  add_resources(model, problem);
  return problem;
}

/// Makes each mode's `source` its place in `model`, of whose modes `presolved` has some.
void restore_sources(const Model& model, const Model& presolved, Problem& problem) {
  std::vector<Index> places;
  for (Op op = 0; op < problem.size(); ++op) {
    const OperationId id = problem.numbering.sources[op];
    const std::vector<Mode>& all = model.operations[id].modes;
    auto found = all.begin();
    places.clear();
    for (const Mode& mode : presolved.operations[id].modes) {
      found = std::find(found, all.end(), mode);
      places.push_back(static_cast<Index>(found - all.begin()));
    }
    for (ModeIndex index = problem.first_mode[op]; index < problem.first_mode[op + 1]; ++index) {
      problem.modes[index].source = places[problem.modes[index].source];
    }
  }
}

} // namespace

Problem make_problem(const Model& model, const Plan& preferred) {
  if (!has_fixture_order(model)) {
    return compile_problem(model, preferred);
  }
  const Model presolved = with_fixtures_presolved(model);
  Problem problem = compile_problem(presolved, preferred);
  restore_sources(model, presolved, problem);
  return problem;
}

Plan to_plan(const Model& model, const Problem& problem, const Solution& solution) {
  Plan plan;
  for (const ModeIndex step : solution.steps) {
    const OperationId id = problem.numbering.sources[problem.modes[step].op];
    const Mode& mode = source_of(model, problem, problem.modes[step]);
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

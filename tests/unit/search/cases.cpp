#include "cases.hpp"

#include "search/exact/beam.hpp"
#include "search/feasibility.hpp"
#include "search/local/best_modes.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

#include <fmt/format.h>

namespace ppl::testing {

using namespace search;

const std::vector<Case>& tiny_cases() {
  static const std::vector<Case> cases = [] {
    std::vector<Case> all;
    for (std::uint64_t seed = 0; seed < testing::trials(4000); ++seed) {
      // Half have few resources, so that steps often share them and the pruning rules apply.
      RandomModelOptions options;
      if (seed % 2 == 1) {
        options = {.min_operations = 4, .tools = 2, .setups = 2, .modes = 3};
      }
      options.extreme_prices = seed % 7 == 0;
      Model model = random_model(seed, options);
      const std::optional<Cost> cheapest = cheapest_cost(model);
      all.push_back({seed, std::move(model), cheapest});
    }
    return all;
  }();
  return cases;
}

void for_each_solvable(const std::function<void(const Case&, const Problem&)>& visit) {
  for (const Case& one : tiny_cases()) {
    if (one.cheapest) {
      CAPTURE(one.seed);
      visit(one, make_problem(one.model));
    }
  }
}

Model larger_model(std::uint64_t seed, int operations) {
  for (std::uint64_t attempt = 0;; ++attempt) {
    Model model = random_model((seed * 1000) + attempt, {.min_operations = operations,
                                                         .operations = operations,
                                                         .machines = 4,
                                                         .modes = 8,

                                                         .extreme_prices = seed % 7 == 0});
    if (decide_feasibility(model).answer == Feasibility::has_plan) {
      return model;
    }
  }
}

Model hard_model(int operations) {
  constexpr int resources = 6;
  Random random{1};
  Model model{.part = "hard", .machine_change = Cost::whole(200)};
  for (int index = 0; index < resources; ++index) {
    const std::string name = fmt::format("r{}", index);
    model.machines.add({.name = name, .setup = Cost::whole(90), .tool_change = Cost::whole(15)});
    model.tools.add({.name = name});
    model.setups.add({name});
    model.directions.add({name});
  }
  for (int index = 0; index < operations; ++index) {
    const std::string name = fmt::format("o{}", index);
    Operation operation{.name = name, .feature = model.features.add({.name = name})};
    for (std::size_t machine = random.below(2U); machine < resources;
         machine += 1 + random.below(3U)) {
      const auto side = random.below<std::size_t>(resources);
      operation.modes.push_back({MachineId{machine}, ToolId{random.below<std::size_t>(resources)},
                                 SetupId{side}, DirectionId{side},
                                 Cost::whole(random.between(10, 80))});
    }
    const OperationId id = model.operations.add(std::move(operation));
    if (index > 0 && random.chance(0.7)) {
      model.hard_rules.add({.chain = {{OperationId{random.below(id.index())}}, {id}}});
    }
  }
  return model;
}

Solution first_solution(const Model& model, const Problem& problem) {
  Ticks work = 0;
  return best_modes(problem, order_of(problem, decide_feasibility(model).witness), work);
}

Pass run_beam(const Problem& problem, const Heuristic& heuristic, const PassOptions& options) {
  const auto steps =
      options.free_steps ? free_steps(problem) : std::vector<std::vector<ModeIndex>>{};
  const Context context{problem, heuristic.potentials, heuristic.partition, steps,
                        options.distance};
  ThreadPool alone{1};
  Beam beam{context,
            {options.width, options.bytes, options.target, options.for_plans, options.fitting}};
  while (!beam.finished()) {
    beam.advance(options.ceiling, options.horizon, alone);
  }
  return {beam.best(), beam.bound(), beam.work()};
}

Heuristic zero_heuristic(const Problem& problem) {
  const std::vector<Price> zeros(problem.size(), 0);
  return {.potentials = {zeros, zeros, zeros}};
}

void require_sound(const Model& model, const Problem& problem, const Solution& solution) {
  REQUIRE(solution.exists());
  const Evaluation evaluation = verify(model, to_plan(model, problem, solution));
  REQUIRE(evaluation.legal());
  REQUIRE(evaluation.cost().micros() == problem.to_cost(solution.cost).micros());
}

} // namespace ppl::testing

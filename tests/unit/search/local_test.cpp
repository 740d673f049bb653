#include "cases.hpp"
#include "search/local/best_modes.hpp"
#include "search/local/descent.hpp"
#include "search/local/graft.hpp"
#include "search/local/metropolis.hpp"
#include "search/local/moves.hpp"
#include "search/local/neighbours.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/trials.hpp"

#include <algorithm>

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

namespace {

Neighbours neighbours_of(const Problem& problem) {
  Ticks work = 0;
  return {problem, assignment(problem, {}, work).value()};
}

/// Tries a move again and again, and gives the number of times that it changed the plan.
int exercise(void (*move)(PlanEditor&), const Model& model, std::uint64_t seed) {
  const Problem problem = make_problem(model);
  const Neighbours neighbours = neighbours_of(problem);
  PlanEditor editor{problem, Random{seed}};
  editor.neighbours = &neighbours;
  Solution now = first_solution(model, problem);
  editor.sequence.load(now);
  int changes = 0;
  for (int attempt = 0;
       attempt < 40 && (move != change_route || !problem.rules.routes.choices.empty()); ++attempt) {
    editor.threshold = now.cost + (attempt % 2 == 0 ? now.cost : 0);
    move(editor);
    if (editor.complete()) {
      editor.sequence.commit();
      changes += editor.sequence.solution().steps != now.steps ? 1 : 0;
      now = editor.sequence.solution();
      require_sound(model, problem, now);
    } else {
      editor.sequence.roll_back();
      REQUIRE(editor.sequence.solution().steps == now.steps);
      REQUIRE(editor.sequence.cost() == now.cost);
    }
  }
  return changes;
}

/// Small random parts side by side in one shop, so that it has every kind of rule and a plan.
Model long_model(std::uint64_t seed) {
  Model model = hard_model(1);
  for (seed *= 1000; model.operations.size() < 450; ++seed) {
    const Model part = larger_model(seed, 12);
    const std::size_t first = model.operations.size();
    const auto shifted = [&](std::vector<OperationId> ids) {
      for (OperationId& id : ids) {
        id = OperationId{first + id.index()};
      }
      return ids;
    };
    // Only the first few keep their fixtures, on machines of their own.
    const bool is_apart = model.fixture_rules.size() < 4 && !part.fixture_rules.empty();
    const std::size_t machine = is_apart ? model.machines.size() : 0;
    while (model.machines.size() < machine + part.machines.size()) {
      model.machines.add({.setup = Cost::whole(50), .tool_change = Cost::whole(9)});
    }
    for (Operation operation : part.operations) {
      operation.feature = FeatureId{model.features.size() + operation.feature.index()};
      if (operation.route) {
        operation.route = RouteId{model.routes.size() + operation.route->index()};
      }
      operation.preparations.clear();
      for (Mode& mode : operation.modes) {
        mode.machine = MachineId{machine + mode.machine.index()};
        mode.machine_cost = std::min(mode.machine_cost, Cost::whole(60));
      }
      model.operations.add(operation);
    }
    for (const Route& route : part.routes) {
      model.routes.add({.feature = FeatureId{model.features.size() + route.feature.index()}});
    }
    for (const Feature& feature : part.features) {
      model.features.add(feature);
    }
    for (HardRule rule : part.hard_rules) {
      std::ranges::transform(rule.chain, rule.chain.begin(), shifted);
      model.hard_rules.add(rule);
    }
    for (const SameSetup& rule : part.same_setups) {
      model.same_setups.add({shifted(rule.operations)});
    }
    for (const SoftPair& pair : part.soft_pairs) {
      model.soft_pairs.add({{"", shifted(pair.before.operations)},
                            {"", shifted(pair.after.operations)},
                            Cost::whole(40)});
    }
    for (const FixtureRule& rule : is_apart ? part.fixture_rules : Table<FixtureRule>{}) {
      model.fixture_rules.add({rule.kind,
                               MachineId{machine + rule.machine.index()},
                               rule.setup,
                               {"", shifted(rule.subject.operations)}});
    }
  }
  return model;
}

bool knows_its_runs(const Sequence& sequence) {
  for (Op op = sequence[sequence.head()].next; op != sequence.tail(); op = sequence[op].next) {
    const Op next = sequence[op].next;
    for (const Field level : {&PricedMode::machine, &PricedMode::clamping}) {
      const bool is_last = sequence[op].mode.*level != sequence[next].mode.*level;
      if (!sequence.is_before(op, next) || (sequence.run_around(op, level).last == op) != is_last ||
          (next != sequence.tail() &&
           (sequence.run_around(next, level).first == next) != is_last)) {
        return false;
      }
    }
  }
  return true;
}

} // namespace

TEST_CASE("Each move keeps the plan legal and its cost exact, or is undone whole") {
  const std::vector moves{ruin_segments, ruin_related,  close_setup,      open_setup,
                          convert_setup, split_setup,   change_tool,      change_route,
                          move_run,      shift_segment, exchange_segments};
  for (std::size_t move = 0; move < moves.size(); ++move) {
    int changes = 0;
    for (std::uint64_t seed = 0; seed < testing::trials(250); ++seed) {
      CAPTURE(move, seed);
      changes += exercise(moves[move], larger_model(seed, 1 + static_cast<int>(seed % 16)), seed);
    }
    CAPTURE(move);
    CHECK(changes > 50);
  }
}

TEST_CASE("A long plan knows its runs through every move, and stays legal") {
  for (std::uint64_t seed = 1; seed <= testing::trials(2); ++seed) {
    CAPTURE(seed);
    const Model model = long_model(seed);
    const Problem problem = make_problem(model);
    PlanEditor editor{problem, Random{seed}};
    Sequence& sequence = editor.sequence;
    REQUIRE(sequence.is_long());
    sequence.load(first_solution(model, problem));
    const Price first = sequence.cost();
    const std::vector moves{ruin_segments, ruin_related, close_setup,  open_setup, convert_setup,
                            split_setup,   change_tool,  change_route, move_run,   shift_segment};
    for (std::size_t turn = 0; turn < 3000; ++turn) {
      editor.threshold = sequence.cost() + (turn % 100 == 0 ? first : 0);
      moves[turn % moves.size()](editor);
      editor.complete() ? sequence.commit() : sequence.roll_back();
      if (turn % 10 == 0) {
        require_sound(model, problem, sequence.solution());
        REQUIRE(knows_its_runs(sequence));
      }
    }
    CHECK(sequence.cost() < first);
  }
}

TEST_CASE("A long setup moves to a machine that needs several for it") {
  // A tombstone reaches four sides. The mill is cheaper for all steps, and the press for any one.
  Model model = hard_model(0);
  const MachineId tombstone{0};
  const MachineId mill{1};
  const MachineId press{2};
  model.machines[press].setup = Cost::whole(1);
  model.machine_change = Cost{};
  constexpr std::size_t holes = 80;
  for (std::size_t hole = 0; hole < holes; ++hole) {
    const auto on = [&](MachineId machine, std::size_t setup, int cost) {
      return Mode{machine, ToolId{0}, SetupId{setup}, DirectionId{hole % 4}, Cost::whole(cost)};
    };
    model.operations.add(
        {.feature = model.features.add({}),
         .modes = {on(tombstone, 4, 14), on(mill, hole % 4, 10), on(press, hole % 4, 50)}});
  }
  const Problem problem = make_problem(model);
  Solution start{.cost = problem.numbering.price(Cost::whole(90 + (14 * holes)))};
  for (const PricedMode& mode : std::span{problem.modes}.first(problem.outside())) {
    if (mode.machine == tombstone.index()) {
      start.steps.push_back(problem.index_of(mode));
    }
  }
  Metropolis annealer{problem, nullptr, Random{1}};
  annealer.restart(start);
  annealer.run(0, 3'000'000);
  require_sound(model, problem, annealer.best());
  CHECK(problem.to_cost(annealer.best().cost) == Cost::whole((4 * 90) + (10 * holes)));
}

TEST_CASE("The shortest path gives the cheapest modes for an order") {
  for_each_solvable([](const Case& one, const Problem& problem) {
    if (one.seed % 4 != 0) {
      return;
    }
    Ticks work = 0;
    const Solution solution =
        best_modes(problem, order_of(problem, cheapest_plan(one.model).value()), work);
    require_sound(one.model, problem, solution);
    REQUIRE(problem.to_cost(solution.cost) == *one.cheapest);
  });
}

TEST_CASE("Annealing alone reaches the optimum of nearly every tiny part") {
  int parts = 0;
  int hits = 0;
  for_each_solvable([&](const Case& one, const Problem& problem) {
    if (one.seed % 5 != 0) {
      return;
    }
    Metropolis annealer{problem, nullptr, Random{one.seed}};
    annealer.restart(first_solution(one.model, problem));
    annealer.run(static_cast<double>(annealer.best().cost) / 10, 300'000);
    require_sound(one.model, problem, annealer.best());
    REQUIRE(problem.to_cost(annealer.best().cost) >= *one.cheapest);
    ++parts;
    hits += problem.to_cost(annealer.best().cost) == *one.cheapest ? 1 : 0;
  });
  CHECK(100 * hits >= 98 * parts);
}

TEST_CASE("A graft is legal, never costs more, and can beat both of its plans") {
  int wins = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(200); ++seed) {
    CAPTURE(seed);
    const Model model = seed % 50 == 0 ? long_model(seed) : larger_model(seed, 16);
    const Problem problem = make_problem(model);
    Metropolis annealer{problem, nullptr, Random{seed}};
    annealer.restart(first_solution(model, problem));
    for (int turn = 0; turn < 10; ++turn) {
      const Solution plan = annealer.current();
      annealer.run(static_cast<double>(annealer.best().cost) / problem.size(), 20'000);
      const Solution donor = annealer.current();
      for (const Field level : {&PricedMode::machine, &PricedMode::clamping}) {
        Ticks work = 0;
        const Solution grafted = graft(problem, plan, donor, level, work);
        require_sound(model, problem, grafted);
        REQUIRE(grafted.cost <= plan.cost);
        wins += grafted.cost < std::min(plan.cost, donor.cost) ? 1 : 0;
      }
    }
  }
  CHECK(wins > 50);
}

TEST_CASE("The descent keeps an optimal plan's cost, and never moves away from the reference") {
  int nearer = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(100); ++seed) {
    CAPTURE(seed);
    const Model model = larger_model(seed, 10);
    const Problem problem = make_problem(model);
    const PlanDistance distance{model, problem, {}};
    const Solution optimum = run_beam(problem, {cheapest_use(problem)}).best;
    const Solution result = descend(problem, distance, optimum, 300'000, {});
    require_sound(model, problem, result);
    REQUIRE(result.cost == optimum.cost);
    REQUIRE(distance.of(problem, result) <= distance.of(problem, optimum));
    nearer += distance.of(problem, result) < distance.of(problem, optimum) ? 1 : 0;
  }
  CHECK(nearer > 20);
}

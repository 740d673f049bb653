#include "cases.hpp"
#include "ppl/solve.hpp"
#include "search/feasibility.hpp"
#include "search/local/annealer.hpp"
#include "search/portfolio/portfolio.hpp"
#include "search/rules/fixture_presolve.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/trials.hpp"

#include <fmt/format.h>

#include <algorithm>

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

namespace {

/// A part on one machine with one tool, whose setups are numbered.
class FixturePart {
public:
  FixturePart() {
    model.machines.add({.name = "mill", .setup = Cost::whole(10)});
    model.tools.add({.name = "tool"});
    model.directions.add({"top"});
  }

  SetupId fixture() { return model.setups.add({fmt::format("s{}", model.setups.size())}); }
  FeatureId feature() { return model.features.add({fmt::format("f{}", model.features.size())}); }
  RouteId route(FeatureId of) {
    return model.routes.add({fmt::format("r{}", model.routes.size()), "", of});
  }

  OperationId operation(const std::vector<SetupId>& setups, std::optional<RouteId> in = {}) {
    Operation added{.name = fmt::format("o{}", model.operations.size()),
                    .feature = in ? model.routes[*in].feature : feature(),
                    .route = in};
    for (const SetupId setup : setups) {
      added.modes.push_back({MachineId{0}, ToolId{0}, setup, DirectionId{0}});
    }
    return model.operations.add(std::move(added));
  }

  void needs(SetupId setup, const std::vector<OperationId>& ids) {
    model.fixture_rules.add({FixtureRuleKind::needs, MachineId{0}, setup, {"some", ids}});
  }
  void until(SetupId setup, const std::vector<OperationId>& ids) {
    model.fixture_rules.add({FixtureRuleKind::until, MachineId{0}, setup, {"some", ids}});
  }

  /// Two operations, either of which may go first, though each ends one of the other's fixtures.
  void add_choice() {
    const std::vector first{fixture(), fixture()};
    const std::vector second{fixture(), fixture()};
    const OperationId one = operation(first);
    const OperationId other = operation(second);
    until(first[0], {other});
    needs(first[1], {other});
    until(second[0], {one});
    needs(second[1], {one});
  }

  /// Two operations, each of which ends the other's only fixture.
  void add_deadlock(std::optional<RouteId> in = {}) {
    const SetupId first = fixture();
    const SetupId second = fixture();
    until(second, {operation({first}, in)});
    until(first, {operation({second}, in)});
  }

  Model model{.part = "fixtures"};
};

/// Few prices, and many rules: most of these parts hinge on the order in which fixtures end.
Model tangled_model(std::uint64_t seed, int operations) {
  Random random{seed};
  FixturePart part;
  std::vector<SetupId> setups(random.between(2, 2 + (operations / 3)));
  std::ranges::generate(setups, [&] { return part.fixture(); });
  const auto some = [&](auto items, int least, int most) {
    random.shuffle(items);
    items.resize(std::min<std::size_t>(items.size(), random.between(least, most)));
    return items;
  };
  while (std::ssize(part.model.operations) < operations) {
    if (seed % 2 == 0 && random.chance(0.25)) {
      const FeatureId feature = part.feature();
      part.operation(some(setups, 1, 3), part.route(feature));
      part.operation(some(setups, 1, 3), part.route(feature));
    } else {
      part.operation(some(setups, 1, 3));
    }
  }
  const std::vector<OperationId> ids = part.model.operations.ids();
  for (const SetupId setup : setups) {
    if (random.chance(0.4)) {
      part.needs(setup, some(ids, 1, 2));
    }
    if (random.chance(0.7)) {
      part.until(setup, some(ids, 1, 2));
    }
  }
  for (int left = random.below(operations); left > 0; --left) {
    const std::vector<OperationId> pair = some(ids, 2, 2);
    part.model.hard_rules.add({.chain = {{std::ranges::min(pair)}, {std::ranges::max(pair)}}});
  }
  for (int left = random.below(3); left > 0; --left) {
    part.model.same_setups.add({some(ids, 2, 3)});
  }
  return part.model;
}

Model without_fixture_rules(Model model) {
  model.fixture_rules = {};
  return model;
}

std::vector<Plan> all_plans(const Model& model) {
  std::vector<Plan> plans;
  for_each_plan(model, [&](const Plan& plan, Cost) { plans.push_back(plan); });
  return plans;
}

Feasibility checked_feasibility(const Model& model, const Plan& near = {}) {
  const FeasibilityResult result = decide_feasibility(model, {}, near);
  REQUIRE((result.answer != Feasibility::has_plan || verify(model, result.witness).legal()));
  return result.answer;
}

/// A block that is held in a vise until its grip is milled off, and in plates that each locate on
/// holes. Most features can be reached in two fixtures.
Model plate_part(std::uint64_t seed, int features) {
  Random random{seed};
  FixturePart part;
  Model& model = part.model;
  model.lot = Lot{random.between(1, 60)};
  model.machines[MachineId{0}].tool_change = Cost::whole(1);
  for (int tool = 1; tool < 6; ++tool) {
    model.tools.add({.name = fmt::format("t{}", tool)});
  }
  const SetupId vise = part.fixture();
  std::vector setups{vise, part.fixture(), part.fixture(), part.fixture()};
  for (const SetupId setup : setups) {
    model.fixtures.push_back(
        {MachineId{0},
         setup,
         "",
         {Cost::whole(random.between(20, 90)), Cost::whole(random.between(1, 5))}});
  }
  const auto add_feature = [&](const std::vector<SetupId>& reach) {
    std::vector<std::vector<OperationId>> chain(2);
    for (std::vector<OperationId>& link : chain) {
      link = {part.operation(reach)};
      const ToolId tool{random.below(model.tools.size())};
      for (Mode& mode : model.operations[link.front()].modes) {
        mode.tool = tool;
        mode.machine_cost = Cost::whole(random.between(2, 4));
      }
    }
    model.hard_rules.add({chain});
    return chain.back();
  };
  for (std::size_t plate = 1; plate < setups.size(); ++plate) {
    part.needs(setups[plate], add_feature({vise, setups[(plate % 3) + 1]}));
  }
  part.until(vise, add_feature({setups[1], setups[2]}));
  for (int feature = 4; feature < features; ++feature) {
    random.shuffle(setups);
    add_feature({setups[0], setups[1]});
  }
  return model;
}

} // namespace

TEST_CASE("The tiny parts exercise lots and fixtures") {
  int impossible = 0;
  int more_expensive = 0;
  int with_demands = 0;
  int with_fixture_prices = 0;
  for (const Case& one : tiny_cases()) {
    with_fixture_prices += one.cheapest && !one.model.fixtures.empty() ? 1 : 0;
    if (has_fixture_order(one.model)) {
      const Result relaxed = solve(without_fixture_rules(one.model));
      impossible += relaxed.has_plan() && !one.cheapest ? 1 : 0;
      more_expensive += one.cheapest && *one.cheapest > relaxed.cost() ? 1 : 0;
      with_demands +=
          one.cheapest && !make_problem(one.model).rules.fixtures.demands.empty() ? 1 : 0;
    }
  }
  CHECK(impossible > 200);
  CHECK(more_expensive > 200);
  CHECK(with_demands > 20);
  CHECK(with_fixture_prices > 500);
}

TEST_CASE("Tangled fixtures are decided and solved as enumeration does it") {
  int impossible = 0;
  int possible = 0;
  for (std::uint64_t seed = 0; seed < trials(3000); ++seed) {
    CAPTURE(seed);
    const Model model = tangled_model(seed, 4 + static_cast<int>(seed % 3));
    const std::optional<Plan> cheapest = cheapest_plan(model);
    REQUIRE(checked_feasibility(model) ==
            (cheapest ? Feasibility::has_plan : Feasibility::no_plan));
    if (checked_feasibility(without_fixture_rules(model)) == Feasibility::no_plan) {
      continue;
    }
    // The search must manage alone too, as it does where feasibility is left undecided.
    const Problem problem = make_problem(model);
    const Pass pass = run_beam(problem, zero_heuristic(problem), {.free_steps = true});
    REQUIRE(pass.best.exists() == cheapest.has_value());
    ++(cheapest ? possible : impossible);
    if (cheapest) {
      require_sound(model, problem, pass.best);
      REQUIRE(problem.to_cost(pass.best.cost) == verify(model, *cheapest).cost());
      REQUIRE(checked_feasibility(model, *cheapest) == Feasibility::has_plan);
    }
  }
  CHECK(possible > 500);
  CHECK(impossible > 500);
}

TEST_CASE("Larger tangles are decided and solved as the plain search does it") {
  int impossible = 0;
  int possible = 0;
  for (std::uint64_t seed = 0; seed < trials(3000); ++seed) {
    CAPTURE(seed);
    const Model model = tangled_model(seed, 8 + static_cast<int>(seed % 5));
    if (checked_feasibility(without_fixture_rules(model)) == Feasibility::no_plan) {
      continue;
    }
    const Problem problem = make_problem(model);
    const Solution best = run_beam(problem, zero_heuristic(problem)).best;
    REQUIRE(checked_feasibility(model) ==
            (best.exists() ? Feasibility::has_plan : Feasibility::no_plan));
    ++(best.exists() ? possible : impossible);
    if (best.exists()) {
      REQUIRE(solve(model).cost() == problem.to_cost(best.cost));
    }
  }
  CHECK(possible > 200);
  CHECK(impossible > 200);
}

TEST_CASE("What the fixture rules imply rules out no plan") {
  int ordered = 0;
  int narrowed = 0;
  for (std::uint64_t seed = 0; seed < trials(1000); ++seed) {
    CAPTURE(seed);
    const Model model = tangled_model(seed, 4 + static_cast<int>(seed % 2));
    const Model presolved = with_fixtures_presolved(model);
    REQUIRE_NOTHROW(validate(presolved));
    const std::vector<Plan> plans = all_plans(model);
    REQUIRE(all_plans(presolved) == plans);
    ordered += !plans.empty() && presolved.hard_rules != model.hard_rules ? 1 : 0;
    narrowed += !plans.empty() && presolved.operations != model.operations ? 1 : 0;
  }
  CHECK(ordered > 100);
  CHECK(narrowed > 100);
}

TEST_CASE("A witness keeps the order of a plan that is legal") {
  int kept = 0;
  for (std::uint64_t seed = 0; seed < trials(1000); ++seed) {
    CAPTURE(seed);
    // With no routes or same-setup rules, for whose sake other operations may move.
    Model model = tangled_model((2 * seed) + 1, 5);
    model.same_setups = {};
    if (const std::vector<Plan> plans = all_plans(model); !plans.empty()) {
      const Plan& near = plans[seed % plans.size()];
      REQUIRE(std::ranges::equal(decide_feasibility(model, {}, near).witness.steps, near.steps, {},
                                 &Step::operation, &Step::operation));
      ++kept;
    }
  }
  CHECK(kept > 200);
}

TEST_CASE("A step may have to go inside a same-setup group that ends its own fixture") {
  FixturePart part;
  const SetupId chuck = part.fixture();
  const OperationId turn = part.operation({chuck});
  const OperationId part_off = part.operation({chuck});
  const OperationId groove = part.operation({chuck});
  part.model.hard_rules.add({.chain = {{turn}, {groove}}});
  part.model.same_setups.add({{turn, part_off}});
  part.until(chuck, {part_off});
  REQUIRE(checked_feasibility(part.model) == Feasibility::has_plan);
  CHECK(solve(part.model).plan.steps[1].operation == groove);
}

TEST_CASE("Independent choices do not multiply the work of finding that there is no plan") {
  FixturePart part;
  SECTION("among fixtures") {
    for (int count = 0; count < 100; ++count) {
      part.add_choice();
    }
  }
  SECTION("among routes, so many that it presolves and restarts") {
    for (int count = 0; count < 100; ++count) {
      const FeatureId feature = part.feature();
      part.add_deadlock(part.route(feature));
      part.operation({part.fixture()}, part.route(feature));
    }
  }
  REQUIRE(checked_feasibility(part.model) == Feasibility::has_plan);
  const FeatureId last = part.feature();
  part.add_deadlock(part.route(last));
  part.add_deadlock(part.route(last));
  CHECK(checked_feasibility(part.model) == Feasibility::no_plan);
}

TEST_CASE("With feasibility undecided, the search finds a plan or says that it has none") {
  FixturePart part;
  for (int count = 0; count < 40; ++count) {
    const FeatureId feature = part.feature();
    part.add_deadlock(part.route(feature));
    part.operation({part.fixture()}, part.route(feature));
  }
  REQUIRE(decide_feasibility(part.model, {Seconds{0}, {}}).answer == Feasibility::undecided);
  CHECK(solve(part.model, {.time_limit = Seconds{0}}).status == Status::unknown);

  const Problem problem = make_problem(part.model);
  const SolveOptions options{.effort = 0.01, .threads = 1};
  const Stop stop;
  Incumbent incumbent{problem, stop, options};
  Portfolio{problem, options, std::size_t{1} << 28U, stop, incumbent}.run();
  require_sound(part.model, problem, incumbent.solution());
}

TEST_CASE("Annealing alone moves between fixtures, and reaches the optimum of shop-like parts") {
  const std::uint64_t parts = trials(20);
  std::uint64_t hits = 0;
  std::uint64_t bound_by_rules = 0;
  for (std::uint64_t seed = 0; seed < parts; ++seed) {
    CAPTURE(seed);
    const Model model = plate_part(seed, 10);
    const Result proved = solve(model, {.algorithm = Algorithm::exact});
    REQUIRE(proved.status == Status::optimal);
    bound_by_rules += solve(without_fixture_rules(model)).cost() < proved.cost() ? 1 : 0;

    const Problem problem = make_problem(model);
    const Solution first = first_solution(model, problem);
    Annealer annealer{problem, nullptr, cheapest_use(problem).bound(), Random{seed}};
    for (constexpr Ticks total = 10'000'000; annealer.work() < total;) {
      annealer.advance(first, total / 100, total - annealer.work());
    }
    require_sound(model, problem, annealer.best());
    hits += problem.to_cost(annealer.best().cost) == proved.cost() ? 1 : 0;
  }
  CHECK(10 * hits >= 9 * parts);
  CHECK(3 * bound_by_rules > parts);
}

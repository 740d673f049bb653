#include "cases.hpp"
#include "ppl/solve.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/trials.hpp"

#include <algorithm>

using namespace ppl;
using namespace ppl::testing;

TEST_CASE("The solver agrees with enumeration on tiny parts that mix every rule") {
  int unsolvable = 0;
  for (const Case& one : tiny_cases()) {
    CAPTURE(one.seed);
    const Result result =
        solve(one.model, {.algorithm = one.seed % 3 == 0 ? Algorithm::exact : Algorithm::automatic,
                          .memory_limit_mb = one.seed % 5 == 0 ? 8U : 2048U});
    if (!one.cheapest) {
      ++unsolvable;
      REQUIRE(result.status == Status::infeasible);
      REQUIRE(result.plan.steps.empty());
      continue;
    }
    REQUIRE(result.status == Status::optimal);
    REQUIRE(verify(one.model, result.plan).legal());
    REQUIRE(result.cost().micros() == one.cheapest->micros());
    REQUIRE(result.bound == result.cost());
  }
  CHECK(unsolvable > 50);
}

TEST_CASE("The solver agrees with the plain search on larger parts") {
  for (std::uint64_t seed = 0; seed < testing::trials(150); ++seed) {
    CAPTURE(seed);
    const Model model = larger_model(seed, 13);
    const search::Problem problem = search::make_problem(model);
    const Result result = solve(model, {.seed = seed});
    REQUIRE(result.status == Status::optimal);
    REQUIRE(result.cost() == problem.to_cost(run_beam(problem, zero_heuristic(problem)).best.cost));
  }
}

TEST_CASE("A start that nothing beats comes back as it is, and a broken one is repaired") {
  for (const Case& one : tiny_cases()) {
    if (!one.cheapest || one.seed % 5 != 0) {
      continue;
    }
    CAPTURE(one.seed);
    Plan start = cheapest_plan(one.model).value();
    REQUIRE(solve(one.model, {.start = start}).plan == start);

    std::ranges::reverse(start.steps);
    start.steps.back() = start.steps.front();
    const Result repaired = solve(one.model, {.start = start});
    REQUIRE(repaired.status == Status::optimal);
    REQUIRE(repaired.cost() == *one.cheapest);
  }
}

TEST_CASE("After a new operation is added, the old steps stay where a cheapest plan allows") {
  Model model = hard_model(18);
  Plan old = solve(model).plan;
  // A twin of an operation costs nothing but its own use, beside the original.
  Operation twin = model.operations[old.steps[5].operation];
  twin.name = "twin";
  twin.modes = {*find_mode(model, old.steps[5])};
  const OperationId added = model.operations.add(twin);
  const Cost expected = verify(hard_model(18), old).cost() + twin.modes[0].machine_cost;

  Result result = solve(model, {.start = old});
  REQUIRE(result.cost() == expected);
  std::erase_if(result.plan.steps, [&](const Step& step) { return step.operation == added; });
  CHECK(result.plan == old);
}

TEST_CASE("With no time or memory to speak of, there is still a legal plan and a true bound") {
  const Model model = hard_model(26);
  const Result proved = solve(model, {.algorithm = Algorithm::exact});
  REQUIRE(proved.status == Status::optimal);
  for (const SolveOptions& options :
       {SolveOptions{.time_limit = Seconds{0}}, SolveOptions{.effort = 1e-5},
        SolveOptions{.algorithm = Algorithm::exact, .memory_limit_mb = 1}}) {
    const Result result = solve(model, options);
    CHECK(result.status == Status::feasible);
    CHECK(result.bound <= proved.cost());
    CHECK(result.cost() >= proved.cost());
  }
}

TEST_CASE("A huge price that every plan pays does not spoil the rest of the plan") {
  const auto with_outside_process = [](Cost price) {
    Model model = hard_model(30);
    Operation operation = model.operations[OperationId{0}];
    operation.name = "outside";
    operation.modes.resize(1);
    operation.modes[0].machine = model.machines.add({.name = "outside", .setup = price});
    model.operations.add(operation);
    return model;
  };
  const Result proved = solve(with_outside_process(Cost{}), {.algorithm = Algorithm::exact});
  REQUIRE(proved.status == Status::optimal);
  const Cost huge = Cost::whole(10'000'000'000);
  CHECK(solve(with_outside_process(huge), {.effort = 0.1}).cost() == proved.cost() + huge);
}

TEST_CASE("Bad options are refused") {
  const Model model = hard_model(3);
  CHECK_THROWS_AS(solve(model, {.time_limit = Seconds{-1}}), std::invalid_argument);
  CHECK_THROWS_AS(solve(model, {.effort = 0}), std::invalid_argument);
  CHECK_THROWS_AS(solve(model, {.start = Plan{{{OperationId{3}}}}}), std::invalid_argument);
  CHECK_THROWS_AS(solve(model, {.population = {.crossover = 2}}), std::invalid_argument);
}

TEST_CASE("Counted work gives one plan, whatever the threads", "[threads]") {
  for (const int operations : {45, 160}) {
    CAPTURE(operations);
    const Model model = hard_model(operations);
    const Result alone = solve(model, {.effort = 0.08, .threads = 1});
    for (const std::size_t threads : {2, 5}) {
      const Result shared = solve(model, {.effort = 0.08, .threads = threads});
      CHECK(shared.plan == alone.plan);
      CHECK(shared.bound == alone.bound);
      CHECK(shared.work == alone.work);
    }
  }
}

TEST_CASE("Progress only improves, and a stop request ends the search", "[threads]") {
  std::stop_source source;
  std::vector<Progress> seen;
  const Result result = solve(hard_model(120), {.time_limit = Seconds{3600},
                                                .threads = 3,
                                                .on_progress =
                                                    [&](const Progress& progress) {
                                                      seen.push_back(progress);
                                                      if (seen.size() == 20) {
                                                        source.request_stop();
                                                      }
                                                    },
                                                .stop = source.get_token()});
  REQUIRE(result.status == Status::feasible);
  CHECK(std::ranges::is_sorted(seen, {}, &Progress::bound));
  CHECK(std::ranges::is_sorted(seen, std::greater{}, &Progress::cost));
  CHECK(result.cost() <= seen.back().cost);
  CHECK(result.bound == seen.back().bound);
}

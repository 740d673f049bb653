#include "population/run.hpp"

#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

#include <array>

using namespace ppl;

namespace {

Algorithm each_algorithm() {
  return GENERATE(Algorithm::hgwo, Algorithm::gwo, Algorithm::ga, Algorithm::hybga, Algorithm::pso,
                  Algorithm::cpso);
}

Model large_model() {
  return testing::random_model(3, {.min_operations = 40,
                                   .operations = 40,
                                   .same_setups = false,
                                   .missing_modes = false,
                                   .fixtures = false});
}

} // namespace

TEST_CASE("every algorithm finds a legal plan whenever there is one, and mostly the best") {
  const SolveOptions options{.algorithm = each_algorithm(),
                             .population = {.size = 21, .iterations = 40}};
  std::array<int, 2> solvable{}; // Without fixture rules, and with them.
  std::array<int, 2> best{};
  for (std::uint64_t seed = 1; seed <= testing::trials(400); ++seed) {
    CAPTURE(to_string(options.algorithm), seed);
    const Model model = testing::random_model(seed);
    const std::optional<Cost> cheapest = testing::cheapest_cost(model);
    const std::optional<Plan> found = population::run(model, options).best;
    REQUIRE(found.has_value() == cheapest.has_value());
    if (found) {
      const Evaluation evaluation = verify(model, *found);
      REQUIRE(evaluation.legal());
      const std::size_t kind = model.fixture_rules.empty() ? 0 : 1;
      ++solvable[kind];
      best[kind] += evaluation.cost() == *cheapest ? 1 : 0;
    }
  }
  CHECK(best[0] > solvable[0] * 8 / 10);
  CHECK(best[1] > solvable[1] * 8 / 10);
}

TEST_CASE("a seed decides the run, and progress follows the best cost down") {
  const Model model = large_model();
  std::vector<Progress> calls;
  SolveOptions options{.algorithm = each_algorithm(),
                       .population = {.size = 20, .iterations = 50},
                       .on_progress = [&](const Progress& progress) { calls.push_back(progress); }};
  const Plan plan = *population::run(model, options).best;
  CHECK(calls.front().iteration == 0);
  CHECK(calls.back().iteration > 0);
  CHECK((calls.back().cost == verify(model, plan).cost()));
  CHECK(std::ranges::adjacent_find(calls, std::less_equal{}, &Progress::cost) == calls.end());
  CHECK((population::run(model, options).best == plan));
  options.seed = 2;
  CHECK((population::run(model, options).best != plan));
}

TEST_CASE("limits end a run early, with a plan") {
  SolveOptions options{.algorithm = each_algorithm(), .population = {.iterations = SIZE_MAX}};
  std::stop_source stop;
  std::uint64_t most_evaluations = 1;
  SECTION("time") {
    options.time_limit = Seconds{0};
  }
  SECTION("a stop request") {
    options.stop = stop.get_token();
    options.on_progress = [&](const Progress&) { stop.request_stop(); };
  }
  SECTION("memory") {
    options.memory_limit_mb = 1;
    options.population = {.size = SIZE_MAX, .iterations = 0};
    most_evaluations = 1000;
  }
  const population::RunResult result = population::run(large_model(), options);
  CHECK(result.best.has_value());
  CHECK(result.evaluations <= most_evaluations);
}

TEST_CASE("a plan to start from joins the first pack") {
  const Model model = large_model();
  SolveOptions options{.algorithm = Algorithm::hgwo, .population = {.size = 20, .iterations = 50}};
  options.start = population::run(model, options).best;
  options.population.iterations = 0;
  CHECK((population::run(model, options).best == options.start));
}

TEST_CASE("parts of no operation or one, and packs of one wolf, are planned") {
  const SolveOptions options{.algorithm = each_algorithm(),
                             .population = {.size = 1, .iterations = 5}};
  CHECK(population::run(Model{}, options).best.value().steps.empty());
  const Model single =
      testing::random_model(1, {.operations = 1, .missing_modes = false, .fixtures = false});
  CHECK(population::run(single, options).best.value().steps.size() == 1);
}

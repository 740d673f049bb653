#include "ppl/solve.hpp"
#include "search/feasibility.hpp"
#include "support/catch.hpp"
#include "support/enumerate.hpp"
#include "support/random_model.hpp"

using namespace ppl;
using namespace ppl::testing;

TEST_CASE("The solver agrees with enumeration on tiny parts that mix every rule") {
  int unsolvable = 0;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    const Model model = random_model(seed);
    const std::optional<Cost> cheapest = cheapest_cost(model);
    const Result result =
        solve(model, {.algorithm = seed % 2 == 0 ? Algorithm::automatic : Algorithm::exact});
    if (!cheapest) {
      ++unsolvable;
      REQUIRE(result.status == Status::infeasible);
      REQUIRE(result.plan.steps.empty());
      continue;
    }
    REQUIRE(result.status == Status::optimal);
    REQUIRE(verify(model, result.plan).legal());
    REQUIRE(result.cost().micros() == cheapest->micros());
    REQUIRE(result.bound == result.cost());
  }
  CHECK(unsolvable > 50);
}

TEST_CASE("Feasibility is decided as enumeration decides it, with a legal witness") {
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    const Model model = random_model(seed, {.min_operations = 4, .operations = 7, .modes = 2});
    const search::FeasibilityResult result = search::decide_feasibility(model);
    if (cheapest_cost(model)) {
      REQUIRE(result.answer == search::Feasibility::has_plan);
      REQUIRE(verify(model, result.witness).legal());
    } else {
      REQUIRE(result.answer == search::Feasibility::no_plan);
    }
  }
}

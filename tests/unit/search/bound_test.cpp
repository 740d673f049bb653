#include "cases.hpp"
#include "search/bound/partition.hpp"
#include "testing/catch.hpp"
#include "testing/trials.hpp"

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

namespace {

/// A ceiling just above the optimum lets a heuristic prune all that it can. If it overestimates
/// anywhere on the way to the cheapest plans, none comes through.
void require_admissible(const Problem& problem, const Heuristic& heuristic, Price optimum) {
  REQUIRE(run_beam(problem, heuristic, {.ceiling = optimum + 1}).best.cost == optimum);
}

Price optimum_of(const Case& one, const Problem& problem) {
  return one.cheapest->micros() / problem.numbering.unit.micros();
}

/// Gives the last bound.
Price check_patterns(const Problem& problem, Price optimum, std::size_t states) {
  ThreadPool alone{1};
  CostPartition partition{problem};
  for (const std::size_t most : {states, 4 * states}) {
    partition.coarsen(most, {});
    for (int ascent = 1; ascent <= 25; ++ascent) {
      partition.ascend(0.5 / ascent, alone);
      REQUIRE(partition.bound() <= optimum);
    }
    require_admissible(problem, {zero_heuristic(problem).potentials, partition.tabulate(alone)},
                       optimum);
  }
  return partition.bound();
}

} // namespace

TEST_CASE("The cheapest use of each operation is a bound, from every state") {
  for_each_solvable([](const Case& one, const Problem& problem) {
    const Potentials potentials = cheapest_use(problem);
    REQUIRE(potentials.bound() <= optimum_of(one, problem));
    require_admissible(problem, {potentials}, optimum_of(one, problem));
  });
}

TEST_CASE("The assignment duals are a bound, from every state") {
  int stronger = 0;
  for_each_solvable([&](const Case& one, const Problem& problem) {
    Ticks work = 0;
    const std::optional<Potentials> duals = assignment(problem, {}, work);
    REQUIRE(duals);
    REQUIRE(duals->bound() <= optimum_of(one, problem));
    require_admissible(problem, {*duals}, optimum_of(one, problem));
    stronger += duals->bound() > cheapest_use(problem).bound() ? 1 : 0;
  });
  CHECK(stronger > 500);
}

TEST_CASE("Patterns that share the charges are a bound, from every state") {
  int stronger = 0;
  for_each_solvable([&](const Case& one, const Problem& problem) {
    const Price bound = check_patterns(problem, optimum_of(one, problem), 1 + (one.seed % 4));
    stronger += bound > cheapest_use(problem).bound() ? 1 : 0;
  });
  CHECK(stronger > 1000);
}

TEST_CASE("Patterns agree with the plain search on parts too large to enumerate") {
  for (std::uint64_t seed = 0; seed < testing::trials(300); ++seed) {
    CAPTURE(seed);
    const Problem problem = make_problem(larger_model(seed, 11));
    check_patterns(problem, run_beam(problem, zero_heuristic(problem)).best.cost, 4 + (seed % 8));
  }
}

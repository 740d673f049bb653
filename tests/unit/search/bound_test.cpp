#include "cases.hpp"
#include "search/bound/backbone.hpp"
#include "search/bound/partition.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

namespace {

/// A ceiling just above the optimum lets a heuristic prune all that it can. If it overestimates
/// anywhere on the way to the cheapest plans, none comes through.
void require_admissible(const Problem& problem, const Heuristic& heuristic, Price optimum,
                        double fitting = 0) {
  const Pass pass = run_beam(problem, heuristic, {.ceiling = optimum + 1, .fitting = fitting});
  REQUIRE(pass.best.cost == optimum);
}

Price optimum_of(const Case& one, const Problem& problem) {
  return one.cheapest->micros() / problem.numbering.unit.micros();
}

/// Gives the last bound. Half of the time, prices are cut at the lowest ceiling that is true.
Price check_patterns(const Problem& problem, Price optimum, std::size_t states) {
  ThreadPool alone{1};
  CostPartition partition{problem, states % 2 == 0 ? optimum + 1 : infinite, {}};
  const Solution plan = run_beam(problem, zero_heuristic(problem)).best;
  for (const std::size_t most : {states, 4 * states}) {
    partition.coarsen(most, 2 * most, most == states ? Solution{} : plan, {});
    for (int ascent = 1; ascent <= 25; ++ascent) {
      partition.ascend(0.5 / ascent, alone);
      REQUIRE(partition.bound() <= optimum);
    }
    // A tiny part would never be given the work to fit the shares to its layers.
    require_admissible(problem, {zero_heuristic(problem).potentials, &partition}, optimum,
                       most == states ? 0 : 50);
  }
  return partition.bound();
}

Price root_bound(CostPartition& partition, std::size_t most_in_backbone) {
  ThreadPool alone{1};
  partition.coarsen(8, most_in_backbone, {}, {});
  for (int ascent = 1; ascent <= 100; ++ascent) {
    partition.ascend(0.5 / ascent, alone);
  }
  return partition.bound();
}

/// Soft pairs between many of the operations, either way, and some with two on a side.
void add_soft_pairs(Model& model, Random& random) {
  const std::size_t size = model.operations.size();
  for (std::size_t left = size < 3 ? 0 : 2 * size; left > 0; --left) {
    std::vector<OperationId> ids = model.operations.ids();
    random.shuffle(ids);
    SoftPair pair{{"early", {ids[0]}}, {"late", {ids[1]}}, Cost::whole(random.between(1, 60))};
    if (random.chance(0.3)) {
      (random.chance(0.5) ? pair.before : pair.after).operations.push_back(ids[2]);
    }
    model.soft_pairs.add(std::move(pair));
  }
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

TEST_CASE("Cycles of soft pairs are a bound, alone and beside the patterns") {
  int claims = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(600); ++seed) {
    CAPTURE(seed);
    Model model = random_model(seed, {.min_operations = 3, .modes = 2});
    Random random{seed};
    add_soft_pairs(model, random);
    if (const std::optional<Cost> cheapest = cheapest_cost(model)) {
      const Problem problem = make_problem(model);
      check_patterns(problem, problem.numbering.price(*cheapest), 1 + (seed % 4));
      Ticks work = 0;
      claims += SoftCycles{problem.rules, {infinite, 1e6}, {}, work}.total() > 0 ? 1 : 0;
    }
  }
  CHECK(claims > 150);
}

TEST_CASE("Backbones raise the bound, and fitting the shares saves labels") {
  const Problem problem = make_problem(hard_model(30));
  CostPartition plain{problem, infinite, {}};
  CostPartition partition{problem, infinite, {}};
  CHECK(root_bound(partition, 400) > root_bound(plain, 0));

  const Heuristic heuristic{cheapest_use(problem), &partition};
  const Pass fixed = run_beam(problem, heuristic, {.width = 200, .free_steps = true});
  const Pass fitted =
      run_beam(problem, heuristic, {.width = 200, .fitting = 20, .free_steps = true});
  CHECK(fitted.bound > fixed.bound);
}

TEST_CASE("A price that no good plan pays costs the bound nothing") {
  Model model = hard_model(30);
  const Problem usual = make_problem(model);
  model.transfers.push_back({MachineId{0}, MachineId{1}, Cost::whole(999'999'999)});
  const Problem with_barrier = make_problem(model);
  const Price ceiling =
      run_beam(with_barrier, {cheapest_use(with_barrier)}, {.width = 50}).best.cost;
  CostPartition before{usual, ceiling, {}};
  CostPartition after{with_barrier, ceiling, {}};
  CHECK(root_bound(after, 0) > root_bound(before, 0) * 97 / 100);
}

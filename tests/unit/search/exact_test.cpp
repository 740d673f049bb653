#include "cases.hpp"
#include "search/exact/history.hpp"
#include "search/exact/state_count.hpp"
#include "search/feasibility.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

#include <algorithm>
#include <tuple>

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

TEST_CASE("Feasibility is decided as enumeration decides it, with a legal witness") {
  for (const Case& one : tiny_cases()) {
    CAPTURE(one.seed);
    const FeasibilityResult result = decide_feasibility(one.model);
    REQUIRE(result.answer == (one.cheapest ? Feasibility::has_plan : Feasibility::no_plan));
    REQUIRE(verify(one.model, result.witness).legal() == one.cheapest.has_value());
  }
}

TEST_CASE("Dropping dominated modes keeps a cheapest plan, and the plain search finds it") {
  int shrunk = 0;
  for_each_solvable([&](const Case& one, const Problem& problem) {
    const Pass pass = run_beam(problem, zero_heuristic(problem));
    require_sound(one.model, problem, pass.best);
    REQUIRE(problem.to_cost(pass.best.cost) == *one.cheapest);
    REQUIRE(pass.bound == pass.best.cost);
    const auto& modes = one.model.operations[problem.numbering.sources[0]].modes;
    shrunk += problem.modes_of(0).size() < modes.size() ? 1 : 0;
  });
  CHECK(shrunk > 100);
}

TEST_CASE("Taking free steps at once loses no cheapest plan") {
  int pruned = 0;
  const auto compare = [&](const Problem& problem) {
    const Pass plain = run_beam(problem, zero_heuristic(problem));
    const Pass eager = run_beam(problem, zero_heuristic(problem), {.free_steps = true});
    REQUIRE(eager.best.cost == plain.best.cost);
    pruned += eager.work < plain.work ? 1 : 0;
  };
  for_each_solvable([&](const Case&, const Problem& problem) { compare(problem); });
  for (std::uint64_t seed = 0; seed < testing::trials(300); ++seed) {
    CAPTURE(seed);
    compare(make_problem(larger_model(seed, 10)));
  }
  CHECK(pruned > 300);
}

TEST_CASE("A narrow beam gives a true bound, and only legal plans") {
  int gaps = 0;
  for_each_solvable([&](const Case& one, const Problem& problem) {
    const Pass pass = run_beam(problem, {cheapest_use(problem)},
                               {.width = 1 + (one.seed % 5), .free_steps = true});
    REQUIRE(pass.bound < infinite);
    REQUIRE(problem.to_cost(pass.bound) <= *one.cheapest);
    if (pass.best.exists()) {
      require_sound(one.model, problem, pass.best);
    }
    gaps += pass.bound < pass.best.cost ? 1 : 0;
  });
  CHECK(gaps > 300);
}

TEST_CASE("A beam that is short of work or memory, or aims at a low bound, is still true") {
  int gaps = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(40); ++seed) {
    CAPTURE(seed);
    const Model model = larger_model(seed, 13);
    const Problem problem = make_problem(model);
    const Heuristic heuristic{cheapest_use(problem)};
    const Price optimum = run_beam(problem, heuristic).best.cost;
    for (const PassOptions& options :
         {PassOptions{.width = 150, .for_plans = 0}, PassOptions{.horizon = 100'000},
          PassOptions{.bytes = 40'000}, PassOptions{.target = optimum / 2, .for_plans = 0}}) {
      const Pass pass = run_beam(problem, heuristic, options);
      REQUIRE(pass.bound <= optimum);
      if (pass.best.exists()) {
        require_sound(model, problem, pass.best);
      }
      gaps += pass.bound < optimum ? 1 : 0;
    }
  }
  CHECK(gaps > 10);
}

TEST_CASE("A compacted history is smaller, and leads to each label by the same steps") {
  constexpr Index width = 50;
  Random random{1};
  History whole;
  History compacted;
  for (int depth = 0; depth < 40; ++depth) {
    const std::span pointers = whole.add_layer(width);
    for (History::BackPointer& pointer : pointers) {
      pointer = {static_cast<ModeIndex>(random.below(9)), static_cast<Index>(random.below(width))};
    }
    std::ranges::copy(pointers, compacted.add_layer(width).begin());
    std::ignore = compacted.compact();
    for (Index label = 0; label < width; ++label) {
      REQUIRE(compacted.steps_to(label) == whole.steps_to(label));
    }
  }
  CHECK(2 * compacted.bytes() < whole.bytes());
}

TEST_CASE("The ideals of an order are counted as by trying every set") {
  for (std::uint64_t seed = 0; seed < testing::trials(100); ++seed) {
    CAPTURE(seed);
    const Problem problem = make_problem(random_model(
        seed, {.operations = 12, .routes = false, .missing_modes = false, .fixtures = false}));
    double ideals = 0;
    for (Word set = 0; set < Word{1} << problem.size(); ++set) {
      bool is_ideal = true;
      for_each_bit({&set, 1}, [&](Op op) {
        is_ideal = is_ideal && (problem.rules.order.ancestors[op][0] & ~set) == 0;
      });
      ideals += is_ideal ? 1 : 0;
    }
    REQUIRE(count_ideals(problem.rules.order, 1'000'000) == ideals);
  }
}

TEST_CASE("The pass that breaks ties finds the order nearest to the one written") {
  const auto inversions = [](const Plan& plan) {
    std::ptrdiff_t count = 0;
    for (auto step = plan.steps.begin(); step != plan.steps.end(); ++step) {
      count += std::count_if(plan.steps.begin(), step,
                             [&](const Step& early) { return early.operation > step->operation; });
    }
    return count;
  };
  int ties = 0;
  for_each_solvable([&](const Case& one, const Problem& problem) {
    // With one mode each, and no routes, the order is all that is left to choose.
    if (!one.model.routes.empty() || std::ranges::any_of(one.model.operations, [](const auto& op) {
          return op.modes.size() > 1;
        })) {
      return;
    }
    std::vector<std::ptrdiff_t> distances;
    for_each_plan(one.model, [&](const Plan& plan, Cost cost) {
      if (cost == *one.cheapest) {
        distances.push_back(inversions(plan));
      }
    });
    const PlanDistance distance{one.model, problem, {}};
    const Price ceiling = problem.numbering.price(*one.cheapest) + 1;
    if (ceiling >= infinite / distance.span()) {
      return; // The descent takes over.
    }
    const Pass pass =
        run_beam(problem, {cheapest_use(problem)}, {.ceiling = ceiling, .distance = &distance});
    require_sound(one.model, problem, pass.best);
    REQUIRE(problem.to_cost(pass.best.cost) == *one.cheapest);
    REQUIRE(inversions(to_plan(one.model, problem, pass.best)) == std::ranges::min(distances));
    ties += distances.size() > 1 ? 1 : 0;
  });
  CHECK(ties > 20);
}

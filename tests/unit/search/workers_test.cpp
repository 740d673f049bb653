#include "cases.hpp"
#include "search/exact/beam.hpp"
#include "testing/catch.hpp"

#include <algorithm>
#include <stdexcept>

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

TEST_CASE("Workers run each task once, and pass on a failure", "[threads]") {
  Workers workers{4};
  std::vector<int> runs(100, 0);
  for (int round = 0; round < 200; ++round) {
    workers.for_each(runs.size(), [&](std::size_t task, std::size_t) { ++runs[task]; });
  }
  CHECK(std::ranges::count(runs, 200) == 100);

  const auto fail_once = [](std::size_t task, std::size_t) {
    if (task == 7) {
      throw std::runtime_error{"task failed"};
    }
  };
  CHECK_THROWS_AS(workers.for_each(20, fail_once), std::runtime_error);
  CHECK_NOTHROW(workers.for_each(5, fail_once));
}

TEST_CASE("A wide beam gives on several threads what it gives on one", "[threads]") {
  const Problem problem = make_problem(hard_model(24));
  const Guide guide{cheapest_use(problem)};
  const Pass alone = run_beam(problem, guide, {.width = 6000, .free_steps = true});

  const StateSpace space{problem.rules};
  const auto steps = free_steps(problem);
  const Context context{problem, space, guide, steps};
  Workers workers{3};
  Beam beam{context, {6000, std::size_t{1} << 30U}};
  while (!beam.finished()) {
    beam.advance(infinite, workers);
  }
  REQUIRE(beam.dropped_any());
  CHECK(beam.best().steps == alone.best.steps);
  CHECK(beam.bound() == alone.bound);
}

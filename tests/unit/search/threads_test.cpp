#include "cases.hpp"
#include "search/exact/beam.hpp"
#include "testing/catch.hpp"

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

TEST_CASE("A wide beam gives on several threads what it gives on one", "[threads]") {
  const Problem problem = make_problem(hard_model(24));
  const Heuristic heuristic{cheapest_use(problem)};
  const Pass alone = run_beam(problem, heuristic, {.width = 6000, .free_steps = true});

  const auto steps = free_steps(problem);
  const Context context{problem, heuristic, steps};
  ThreadPool pool{3};
  Beam beam{context, {6000, std::size_t{1} << 30U}};
  while (!beam.finished()) {
    beam.advance(infinite, pool);
  }
  REQUIRE(beam.dropped_any());
  CHECK(beam.best().steps == alone.best.steps);
  CHECK(beam.bound() == alone.bound);
}

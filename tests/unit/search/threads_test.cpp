#include "cases.hpp"
#include "search/exact/beam.hpp"
#include "testing/catch.hpp"

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

namespace {

/// One pass under patterns, wide enough to be split among threads and to fit the shares.
Pass guided_pass(const Problem& problem, std::size_t threads) {
  ThreadPool pool{threads};
  CostPartition partition{problem, infinite, {}};
  partition.coarsen(8, 50, {}, {});
  for (int ascent = 1; ascent <= 20; ++ascent) {
    partition.ascend(0.5 / ascent, pool);
  }
  const Potentials potentials = cheapest_use(problem);
  const auto steps = free_steps(problem);
  const Context context{problem, potentials, &partition, steps};
  Beam beam{context, {.width = 3000, .bytes = std::size_t{1} << 30U}};
  while (!beam.finished()) {
    beam.advance(infinite, infinite, pool);
  }
  REQUIRE(beam.dropped_any());
  return {beam.best(), beam.bound(), beam.work()};
}

void check_same(const Pass& one, const Pass& other) {
  CHECK(one.best.steps == other.best.steps);
  CHECK(one.bound == other.bound);
  CHECK(one.work == other.work);
}

} // namespace

TEST_CASE("A wide beam gives on several threads what it gives on one", "[threads]") {
  const Problem problem = make_problem(hard_model(24));
  check_same(guided_pass(problem, 3), guided_pass(problem, 1));
}

#ifdef __x86_64__
TEST_CASE("The vector code gives what the plain code does") {
  const Problem problem = make_problem(hard_model(24));
  const Pass usual = guided_pass(problem, 1);
  const bool had_avx2 = use_avx2.exchange(false);
  const Pass plain = guided_pass(problem, 1);
  use_avx2 = had_avx2;
  check_same(usual, plain);
}
#endif

#include "support/threads.hpp"
#include "testing/catch.hpp"

#include <algorithm>
#include <latch>
#include <stdexcept>

using namespace ppl;

TEST_CASE("a pool runs each task once, and passes on a failure", "[threads]") {
  ThreadPool pool{4};
  std::vector<int> runs(100, 0);
  for (int round = 0; round < 200; ++round) {
    pool.for_each(runs.size(), [&](std::size_t task, std::size_t) { ++runs[task]; });
  }
  CHECK(std::ranges::count(runs, 200) == 100);

  const auto fail_once = [](std::size_t task, std::size_t) {
    if (task == 7) {
      throw std::runtime_error{"task failed"};
    }
  };
  CHECK_THROWS_AS(pool.for_each(20, fail_once), std::runtime_error);
  CHECK_NOTHROW(pool.for_each(5, fail_once));
}

TEST_CASE("results arrive in order even when the first ends last") {
  std::latch others_done{3};
  std::vector<std::size_t> seen;
  map_in_order(
      4, 2,
      [&](std::size_t index) {
        index == 0 ? others_done.wait() : others_done.count_down();
        return index * 10;
      },
      [&](std::size_t, std::size_t result) { seen.push_back(result); });
  CHECK(seen == std::vector<std::size_t>{0, 10, 20, 30});
}

TEST_CASE("an exception ends the loop and reaches the caller") {
  const std::size_t threads = GENERATE(1, 4);
  std::size_t finished = 0;
  const auto fail_at_five = [](std::size_t index) {
    if (index == 5) {
      throw std::runtime_error{"five"};
    }
  };
  CHECK_THROWS_WITH(for_each_in_order(100, threads, fail_at_five, [&](std::size_t) { ++finished; }),
                    "five");
  CHECK(finished <= 5);
  CHECK_THROWS_WITH(for_each_in_order(100, threads, [](std::size_t) {}, fail_at_five), "five");
}

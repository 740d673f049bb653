#include "jobs/budget.hpp"
#include "testing/catch.hpp"

using namespace ppl::jobs;
using namespace std::chrono_literals;

TEST_CASE("searches at once stay within the threads and the memory") {
  const std::size_t threads = GENERATE(1, 2, 7, 64);
  const std::size_t memory = GENERATE(1, 100, 2048);
  const Shares timed = divide(50, {Clock::now(), threads, memory});
  const Shares counted = divide(50, {std::nullopt, threads, memory});
  for (const Shares& shares : {timed, counted}) {
    CHECK(shares.each.threads >= 1);
    CHECK(shares.at_once * shares.each.threads <= threads);
    CHECK(shares.at_once * shares.each.memory_mb <= memory);
  }
  CHECK(counted.each.memory_mb == divide(50, {std::nullopt, 1, memory}).each.memory_mb);
}

TEST_CASE("time that quick searches save goes to the one that wants more") {
  const Clock::time_point deadline = Clock::now() + 4h;
  std::vector<Clock::time_point> given;
  std::vector<std::size_t> finished;
  share_out(
      4, {1, {deadline, 1, 100}},
      [&](std::size_t index, const Budget& budget) {
        if (index != 0) {
          return MoreTime::not_needed;
        }
        given.push_back(*budget.deadline);
        return MoreTime::wanted;
      },
      [&](std::size_t index) { finished.push_back(index); });
  REQUIRE(given.size() == 2);
  CHECK(given[0] < deadline - 2h);
  CHECK(given[1] == deadline);
  CHECK(finished == std::vector<std::size_t>{0, 1, 2, 3});
}

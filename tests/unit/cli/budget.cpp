#include "cli/budget.hpp"
#include "testing/catch.hpp"

using namespace ppl::cli;
using namespace std::chrono_literals;

TEST_CASE("a crew stays within the threads and the memory") {
  const std::size_t threads = GENERATE(1, 2, 7, 64);
  const std::size_t memory = GENERATE(1, 100, 2048);
  const Crew timed = crew_for(50, {Clock::now(), threads, memory});
  const Crew counted = crew_for(50, {std::nullopt, threads, memory});
  for (const Crew& crew : {timed, counted}) {
    CHECK(crew.each.threads >= 1);
    CHECK(crew.size * crew.each.threads <= threads);
    CHECK(crew.size * crew.each.memory_mb <= memory);
  }
  CHECK(counted.each.memory_mb == crew_for(50, {std::nullopt, 1, memory}).each.memory_mb);
}

TEST_CASE("time that quick searches save goes to the one that wants more") {
  const Clock::time_point deadline = Clock::now() + 4h;
  std::vector<Clock::time_point> given;
  std::vector<std::size_t> finished;
  share_out(
      4, {1, {deadline, 1, 100}},
      [&](std::size_t index, const Budget& budget) {
        if (index != 0) {
          return Outcome::settled;
        }
        given.push_back(*budget.deadline);
        return Outcome::wants_more_time;
      },
      [&](std::size_t index) { finished.push_back(index); });
  REQUIRE(given.size() == 2);
  CHECK(given[0] < deadline - 2h);
  CHECK(given[1] == deadline);
  CHECK(finished == std::vector<std::size_t>{0, 1, 2, 3});
}

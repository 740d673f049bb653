#include "cli/budget.hpp"

#include "support/threads.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace ppl::cli {
namespace {

const Clock::time_point started = Clock::now();

constexpr std::size_t repeatable_memory_mb = 256;
constexpr std::size_t least_memory_mb = 32;

/// A further round starts each search afresh, which is not worth it for a scrap of the time.
constexpr int scrap_divisor = 20;
constexpr std::chrono::milliseconds least_scrap{20};

/// Returns the indices that want more time.
std::vector<std::size_t> run_round(const std::vector<std::size_t>& indices, const Crew& crew,
                                   const std::function<Outcome(std::size_t, const Budget&)>& work) {
  const std::size_t at_once = std::min(crew.size, indices.size());
  std::vector<std::size_t> unsettled;
  map_in_order(
      indices.size(), at_once,
      [&](std::size_t turn) {
        const std::size_t waves_left = (indices.size() - turn + at_once - 1) / at_once;
        Budget budget = crew.each.first_of(waves_left);
        budget.threads = budget.threads * crew.size / at_once;
        budget.memory_mb = budget.memory_mb * crew.size / at_once;
        return work(indices[turn], budget);
      },
      [&](std::size_t turn, Outcome outcome) {
        if (outcome == Outcome::wants_more_time) {
          unsettled.push_back(indices[turn]);
        }
      });
  return unsettled;
}

} // namespace

Clock::time_point process_start() {
  return started;
}

void Budget::apply(SolveOptions& options) const {
  options.threads = threads;
  options.memory_limit_mb = memory_mb;
  if (deadline) {
    options.time_limit = std::max<Seconds>(*deadline - Clock::now(), std::chrono::microseconds{1});
  }
}

Budget Budget::first_of(std::size_t parts) const {
  Budget share = *this;
  if (deadline) {
    const Clock::time_point now = Clock::now();
    share.deadline = now + (*deadline - now) / static_cast<Clock::rep>(parts);
  }
  return share;
}

Crew crew_for(std::size_t searches, const Budget& whole) {
  if (searches <= 1) {
    return {1, whole};
  }
  const std::size_t least =
      std::min(whole.memory_mb, whole.deadline ? least_memory_mb : repeatable_memory_mb);
  const std::size_t size = std::min({searches, whole.threads, whole.memory_mb / least});
  return {size,
          {whole.deadline, whole.threads / size, whole.deadline ? whole.memory_mb / size : least}};
}

void share_out(std::size_t count, const Crew& crew,
               const std::function<Outcome(std::size_t, const Budget&)>& work,
               const std::function<void(std::size_t)>& finish) {
  if (!crew.each.deadline) {
    for_each_in_order(count, crew.size, [&](std::size_t index) { work(index, crew.each); }, finish);
    return;
  }
  const Clock::time_point deadline = *crew.each.deadline;
  const auto scrap =
      std::max<Clock::duration>((deadline - Clock::now()) / scrap_divisor, least_scrap);
  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  // If no search settled, none saved any time for the others.
  for (std::size_t before = count + 1; !open.empty() && open.size() < before;) {
    before = open.size();
    open = run_round(open, crew, work);
    if (deadline - Clock::now() < scrap) {
      break;
    }
  }
  for (std::size_t index = 0; index < count; ++index) {
    finish(index);
  }
}

} // namespace ppl::cli

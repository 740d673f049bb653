#include "jobs/budget.hpp"

#include "support/threads.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace ppl::jobs {
namespace {

constexpr std::size_t repeatable_memory_mb = 256;
constexpr std::size_t least_memory_mb = 32;

/// A further round starts each search afresh, which is not worth it for a twentieth of the time.
constexpr int least_round_divisor = 20;
constexpr std::chrono::milliseconds least_round{20};

/// Returns the indices that want more time.
std::vector<std::size_t>
run_round(const std::vector<std::size_t>& indices, const Shares& shares,
          const std::function<MoreTime(std::size_t, const Budget&)>& work) {
  const std::size_t at_once = std::min(shares.at_once, indices.size());
  std::vector<std::size_t> unsettled;
  map_in_order(
      indices.size(), at_once,
      [&](std::size_t turn) {
        const std::size_t waves_left = (indices.size() - turn + at_once - 1) / at_once;
        Budget budget = shares.each.first_of(waves_left);
        budget.threads = budget.threads * shares.at_once / at_once;
        budget.memory_mb = budget.memory_mb * shares.at_once / at_once;
        return work(indices[turn], budget);
      },
      [&](std::size_t turn, MoreTime more) {
        if (more == MoreTime::wanted) {
          unsettled.push_back(indices[turn]);
        }
      });
  return unsettled;
}

} // namespace

Budget Budget::first_of(std::size_t parts) const {
  Budget share = *this;
  if (deadline) {
    const Clock::time_point now = Clock::now();
    share.deadline = now + (*deadline - now) / static_cast<Clock::rep>(parts);
  }
  return share;
}

Shares divide(std::size_t searches, const Budget& whole) {
  if (searches <= 1) {
    return {1, whole};
  }
  const std::size_t least =
      std::min(whole.memory_mb, whole.deadline ? least_memory_mb : repeatable_memory_mb);
  const std::size_t size = std::min({searches, whole.threads, whole.memory_mb / least});
  return {size,
          {whole.deadline, whole.threads / size, whole.deadline ? whole.memory_mb / size : least}};
}

void share_out(std::size_t count, const Shares& shares,
               const std::function<MoreTime(std::size_t, const Budget&)>& work,
               const std::function<void(std::size_t)>& finish) {
  if (!shares.each.deadline) {
    for_each_in_order(
        count, shares.at_once, [&](std::size_t index) { work(index, shares.each); }, finish);
    return;
  }
  const Clock::time_point deadline = *shares.each.deadline;
  const auto shortest =
      std::max<Clock::duration>((deadline - Clock::now()) / least_round_divisor, least_round);
  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  // If no search settled, none saved any time for the others.
  for (std::size_t before = count + 1; !open.empty() && open.size() < before;) {
    before = open.size();
    open = run_round(open, shares, work);
    if (deadline - Clock::now() < shortest) {
      break;
    }
  }
  for (std::size_t index = 0; index < count; ++index) {
    finish(index);
  }
}

} // namespace ppl::jobs

// Shares time, threads and memory among several searches.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>

namespace ppl::jobs {

using Clock = std::chrono::steady_clock;

struct Budget {
  std::optional<Clock::time_point> deadline;
  std::size_t threads = 1;
  std::size_t memory_mb = 0;

  /// For the first of `parts` searches that run one after another.
  [[nodiscard]] Budget first_of(std::size_t parts) const;
};

/// How many searches run at once, and what each gets.
struct Shares {
  std::size_t at_once = 1;
  Budget each;
};

/// With no deadline, each search's memory depends on the limit alone, and so its plan does not
/// depend on the number of threads.
[[nodiscard]] Shares divide(std::size_t searches, const Budget& whole);

enum class MoreTime : bool { not_needed, wanted };

/// Calls `work` for each index, then `finish` in order. Under a deadline, each gets an even share
/// of the time that is left, and what quick ones save goes to those that want more in a further
/// round.
void share_out(
    std::size_t count, const Shares& shares,
    const std::function<MoreTime(std::size_t, const Budget&)>& work,
    const std::function<void(std::size_t)>& finish = [](std::size_t) {});

} // namespace ppl::jobs

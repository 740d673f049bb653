// A loop that works on all cores, and still hands over its results in order.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace ppl::cli {

/// `requested`, or for 0 the number of cores that this process may use.
[[nodiscard]] std::size_t thread_count(std::size_t requested);

/// Calls `work(i)` for each index below `count`, on up to `threads` threads (0: all cores). Calls
/// `finish(i)` in order and one at a time, as soon as the work up to `i` is done. An exception
/// from either ends the loop, and is thrown again here once running work has ended.
void for_each_in_order(std::size_t count, std::size_t threads,
                       const std::function<void(std::size_t)>& work,
                       const std::function<void(std::size_t)>& finish);

/// The same, with what `work(i)` returns moved into `consume(i, result)`.
template <class Work, class Consume>
void map_in_order(std::size_t count, std::size_t threads, Work work, Consume consume) {
  std::vector<std::optional<std::invoke_result_t<Work, std::size_t>>> results(count);
  for_each_in_order(
      count, threads, [&](std::size_t index) { results[index].emplace(work(index)); },
      [&](std::size_t index) {
        consume(index, std::move(*results[index]));
        results[index].reset();
      });
}

} // namespace ppl::cli

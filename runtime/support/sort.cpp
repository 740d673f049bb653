#include "support/sort.hpp"

#include <algorithm>
#include <numeric>

namespace ppl {

std::vector<std::size_t> stable_order(const std::vector<SortKey>& keys) {
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  if (!std::ranges::is_sorted(keys)) {
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return keys[index]; });
  }
  return order;
}

} // namespace ppl

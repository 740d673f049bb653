// Sorting. The stable sort's body is compiled once: each use of std::stable_sort is slow to build.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace ppl {

/// Two numbers, compared in turn.
using SortKey = std::pair<std::uint32_t, std::uint32_t>;

/// The indices of `keys`, from the least key up. Equal keys keep their order.
[[nodiscard]] std::vector<std::size_t> stable_order(const std::vector<SortKey>& keys);

template <class Item, class KeyOf>
void stable_sort_by(std::vector<Item>& items, KeyOf key_of) {
  std::vector<SortKey> keys(items.size());
  for (std::size_t index = 0; index < items.size(); ++index) {
    keys[index] = key_of(items[index]);
  }
  // Item `order[place]` belongs at `place`. Each cycle of that mapping is followed once.
  std::vector<std::size_t> order = stable_order(keys);
  for (std::size_t start = 0; start < order.size(); ++start) {
    std::size_t place = start;
    for (; order[place] != start; place = std::exchange(order[place], place)) {
      std::swap(items[place], items[order[place]]);
    }
    order[place] = place;
  }
}

/// Sorts, and drops repeats.
template <class Item>
void sort_uniquely(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

} // namespace ppl

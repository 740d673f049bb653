#include "support/random.hpp"
#include "support/sort.hpp"
#include "testing/catch.hpp"

#include <algorithm>

TEST_CASE("stable_sort_by agrees with the standard stable sort") {
  ppl::Random random{1};
  for (std::uint32_t size = 0; size < 60; ++size) {
    std::vector<std::pair<ppl::SortKey, std::uint32_t>> items(size);
    for (std::uint32_t index = 0; index < size; ++index) {
      items[index] = {{random.below(3), random.below(3)}, index};
    }
    auto expected = items;
    std::ranges::sort(expected);
    ppl::stable_sort_by(items, [](const auto& item) { return item.first; });
    CHECK(items == expected);
  }
}

#include "search/local/neighbours.hpp"

#include "search/tuning.hpp"

#include <algorithm>

namespace ppl::search {

Neighbours::Neighbours(const Problem& problem, Potentials potentials)
    : potentials_{std::move(potentials)}, lists_(problem.size() + 1) {
  const Rows<Price> prices = step_prices(problem);
  for (Op op = 0; op <= problem.size(); ++op) {
    std::vector<Entry>& list = lists_[op];
    for (Op next = 0; next <= problem.size(); ++next) {
      if (prices[op][next] < infinite) {
        list.push_back({next, prices[op][next] - potential(next)});
      }
    }
    const auto end = list.begin() + std::min(std::ssize(list), tuning::tour::neighbours);
    std::ranges::partial_sort(list, end, {},
                              [](Entry entry) { return std::pair{entry.net, entry.next}; });
    list.erase(end, list.end());
    list.shrink_to_fit();
  }
}

} // namespace ppl::search

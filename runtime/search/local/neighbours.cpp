#include "search/local/neighbours.hpp"
#include "search/core/tune.hpp"

#include <algorithm>

namespace ppl::search {

Neighbours::Neighbours(const Problem& problem, Potentials potentials)
    : potentials_{std::move(potentials)}, lists_(problem.size() + 1) {
  const std::size_t length = TUNE(NBR, 20);
  const Rows<Price> prices = step_prices(problem);
  for (Op op = 0; op <= problem.size(); ++op) {
    std::vector<Entry>& list = lists_[op];
    for (Op next = 0; next <= problem.size(); ++next) {
      if (prices[op][next] < unreachable) {
        list.push_back({next, prices[op][next] - potential(next)});
      }
    }
    std::ranges::stable_sort(list, {}, &Entry::net);
    list.resize(std::min(list.size(), length));
    list.shrink_to_fit();
  }
}

} // namespace ppl::search

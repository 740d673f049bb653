#include "search/local/neighbours.hpp"
#include "search/core/tune.hpp"

#include <algorithm>

namespace ppl::search {

Neighbours::Neighbours(const Problem& problem, Potentials potentials)
    : potentials_{std::move(potentials)}, lists_(problem.size() + 1) {
  const std::size_t length = TUNE(NBR, 10);
  const Rows<Price> prices = step_prices(problem);
  for (Op op = 0; op <= problem.size(); ++op) {
    Ops& list = lists_[op];
    for (Op next = 0; next <= problem.size(); ++next) {
      if (prices[op][next] < unreachable) {
        list.push_back(next);
      }
    }
    std::ranges::stable_sort(list, {}, [&](Op next) { return prices[op][next] - potential(next); });
    list.resize(std::min(list.size(), length));
    list.shrink_to_fit();
  }
}

} // namespace ppl::search

// For each operation, the few that are worth doing straight after it.
#pragma once

#include "search/bound/potentials.hpp"

#include <vector>

namespace ppl::search {

/// Ranked by price less the assignment bound's potentials. That is a far better heuristic than the
/// price itself, as it knows which cheap steps others need more.
class Neighbours {
public:
  struct Entry {
    Op next = 0;   ///< Operation number `size()` is the outside, at either end.
    Price net = 0; ///< The least price of that step, less `potential(next)`. Lists rise in it.
  };

  Neighbours(const Problem& problem, Potentials potentials);

  [[nodiscard]] const std::vector<Entry>& after(Op op) const { return lists_[op]; }
  [[nodiscard]] Price potential(Op next) const { return potentials_.enter[next]; }

private:
  Potentials potentials_;
  std::vector<std::vector<Entry>> lists_;
};

} // namespace ppl::search

// What stays the same through one run of the exact search.
#pragma once

#include "search/bound/guide.hpp"
#include "search/core/nearness.hpp"
#include "search/core/problem.hpp"
#include "search/core/state_space.hpp"

#include <vector>

namespace ppl::search {

/// Lists for each station the modes that can be done there at once without loss, whenever their
/// operation is ready. Moving such a step forward from anywhere later in a plan costs nothing
/// here, and saves there at least what the mode costs.
[[nodiscard]] std::vector<std::vector<ModeIndex>> free_steps(const Problem& problem);

struct Context {
  const Problem& problem;
  const StateSpace& space;
  const Guide& guide;
  const std::vector<std::vector<ModeIndex>>& free_steps; ///< Empty to do without the rule.

  /// If given, a label's cost is `price * nearness->span() + distance`, so that it breaks ties.
  const Nearness* nearness = nullptr;

  [[nodiscard]] Price scale() const { return nearness == nullptr ? 1 : nearness->span(); }
};

} // namespace ppl::search

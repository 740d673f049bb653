// What stays the same through one run of the exact search.
#pragma once

#include "search/bound/potentials.hpp"
#include "search/core/plan_distance.hpp"
#include "search/core/problem.hpp"

#include <vector>

namespace ppl::search {

/// Lists for each station the modes that can be done there at once without loss, whenever their
/// operation is ready. Moving such a step forward from anywhere later in a plan costs nothing
/// here, and saves there at least what the mode costs. The fixture rules must still agree.
[[nodiscard]] std::vector<std::vector<ModeIndex>> free_steps(const Problem& problem);

class CostPartition;

struct Context {
  const Problem& problem;
  const Potentials& potentials;
  CostPartition* partition = nullptr; ///< If given, the search takes the greater of the two bounds.
  const std::vector<std::vector<ModeIndex>>& free_steps; ///< Empty to do without the rule.

  /// If given, a label's cost is its price times `scale()`, plus its distance. So distance decides
  /// only between equal prices. The search then needs a ceiling below `infinite / scale()`.
  const PlanDistance* distance = nullptr;

  [[nodiscard]] Price scale() const { return distance == nullptr ? 1 : distance->span(); }
};

} // namespace ppl::search

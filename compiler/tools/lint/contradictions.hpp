// Finds soft pairs that no order can keep together, and the least that breaking them costs.
#pragma once

#include "model/route_choice.hpp"
#include "resolve/part.hpp"
#include "support/effort.hpp"
#include "support/graph.hpp"

#include <span>
#include <vector>

namespace ppl::lint {

struct Contradiction {
  std::vector<std::size_t> pairs;           ///< Among the soft pairs.
  std::vector<frontend::RuleId> hard_rules; ///< Those of the loops that were found.
  Cost penalty;                             ///< No plan that it applies to pays less.

  /// If not, it applies to the plans whose routes hold something of each name of each pair.
  bool in_every_plan = true;
};

/// `graph` must be the `order_graph` with `pairs`, and have no cycle without them.
[[nodiscard]] std::vector<Contradiction> find_contradictions(RouteChoice& routes,
                                                             const ChainGraph& graph,
                                                             std::span<const SoftPair> pairs,
                                                             Effort& effort);

} // namespace ppl::lint

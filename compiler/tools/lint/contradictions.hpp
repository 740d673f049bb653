// Finds soft pairs that no order can keep together, and the least that breaking them costs.
#pragma once

#include "explain/order_graph.hpp"
#include "tools/lint/effort.hpp"

#include <span>
#include <vector>

namespace ppl::lint {

struct Contradiction {
  std::vector<std::size_t> pairs;           ///< Among the wishes.
  std::vector<frontend::RuleId> hard_rules; ///< Those of the loops that were found.
  Cost penalty;                             ///< No plan that it applies to pays less.

  /// If not, it applies to the plans whose routes hold something of each name of each pair.
  bool in_every_plan = true;
};

/// `graph` must have been built with `wishes`, and have no cycle without them.
[[nodiscard]] std::vector<Contradiction> find_contradictions(const frontend::Part& part,
                                                             const frontend::OrderGraph& graph,
                                                             std::span<const SoftPair> wishes,
                                                             Effort& effort);

} // namespace ppl::lint

// All the rules of a problem as one graph, in which twins are parts that can change places.
#pragma once

#include "search/core/problem.hpp"
#include "support/graph.hpp"

#include <cstdint>
#include <vector>

namespace ppl::search {

/// The operations are the first nodes, and the direct hard pairs join them. Each further node is a
/// rule, or a part of one, and its members lead to it. So every edge leads to a higher node. What
/// fixtures need and what ends them is not here, as those lists never change places.
struct RuleGraph {
  enum class Kind : std::uint8_t {
    operation,
    same_setup,
    early_side,
    late_side, ///< Of a soft pair. The node before it is the early side, and leads to it.
    demand,
    route,
    choice,
  };

  struct Item {
    Kind kind = Kind::operation;
    Index owner = 0; ///< A demand's fixture, or a route's choice.
    /// A late side's penalty, or what a route's cheapest modes cost beyond the cheapest route's.
    Price price = 0;
  };

  explicit RuleGraph(const Problem& problem);

  std::vector<Item> items; ///< By node.
  Graph forward;
  Graph backward;
};

} // namespace ppl::search

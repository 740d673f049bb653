// Whether the fixture rules leave a plan, once the routes are chosen.
#pragma once

#include "search/feasibility.hpp"
#include "search/rules/order_graph.hpp"

#include <vector>

namespace ppl::search {

struct FixtureTrial {
  /// From `OrderGraph::components`: the operations to place.
  std::vector<Component> components;

  /// By operation: whether a plan might hold it. A `needs` with no such operation bars its fixture.
  std::vector<bool> may_hold;

  /// Whether to spend work on keeping the witness near the order of the components.
  bool keep_order = false;
};

/// The question is NP-hard, but the search branches only on the order in which fixtures end.
[[nodiscard]] FeasibilityResult search_fixtures(const Model& model, const FixtureTrial& trial,
                                                FeasibilityBudget& budget);

} // namespace ppl::search

// A model's hard and same-setup rules as one graph, of a size linear in the rules.
#pragma once

#include "ppl/plan.hpp"
#include "support/graph.hpp"

#include <vector>

namespace ppl::search {

/// Operations that must share a setup: the members of a same-setup rule, and whatever the order
/// traps among them.
using Component = std::vector<OperationId>;

/// The chains of the hard rules, and for each same-setup rule a junction that leads to its members
/// and back. That closes a cycle through them, so a `Component` is a strongly connected one.
class OrderGraph {
public:
  explicit OrderGraph(const Model& model, const Plan& near = {});

  /// All operations, in the legal order that is nearest to `near`'s, or else to the one written.
  [[nodiscard]] const std::vector<OperationId>& order() const { return order_; }

  /// Splits the present operations. The components, and the operations in each, come in a legal
  /// order. So a plan exists just when each component has a setup in common.
  [[nodiscard]] std::vector<Component> components(const std::vector<bool>& present) const;

  /// Only numbers them, which is quicker. An operation's node is its index.
  [[nodiscard]] Components number_components(const std::vector<bool>& present) const {
    return ppl::components(graph_, roots_, present);
  }

  [[nodiscard]] std::size_t size() const { return graph_.edge_count() + graph_.size() + 1; }

private:
  Graph graph_;
  std::vector<OperationId> order_;
  std::vector<Node> roots_;
};

} // namespace ppl::search

// A model's hard and same-setup rules as one graph, of a size linear in the rules.
#pragma once

#include "ppl/plan.hpp"
#include "search/core/units.hpp"

#include <vector>

namespace ppl::search {

/// Nodes are the operations, a joint between each two lists of a chain, and a hub for each
/// same-setup rule. A hub leads to its members and back.
class OrderGraph {
public:
  using Run = std::vector<OperationId>;

  explicit OrderGraph(const Model& model, const Plan& near = {});

  /// All operations, in the legal order that is nearest to `near`'s, or else to the one written.
  [[nodiscard]] const std::vector<OperationId>& order() const { return order_; }

  /// Splits the present operations into the sets that must share a setup: the members of a
  /// same-setup rule, and whatever the order traps among them. The sets, and the operations in
  /// each, come in a legal order. So a plan exists just when each set has a setup in common.
  [[nodiscard]] std::vector<Run> runs(const std::vector<bool>& present) const;

  [[nodiscard]] std::size_t size() const { return edges_.size() + first_edge_.size(); }

private:
  void sort_operations(Index first_hub, const Plan& near);

  std::vector<Index> first_edge_;
  std::vector<Index> edges_;
  std::vector<OperationId> order_;
  std::vector<Index> rank_;
};

/// A machine and a setup on it.
struct Clamping {
  MachineId machine;
  SetupId setup;

  friend bool operator==(const Clamping&, const Clamping&) = default;
  friend std::strong_ordering operator<=>(const Clamping&, const Clamping&) = default;
};

/// Those in which every operation of the run can be cut, sorted.
[[nodiscard]] std::vector<Clamping> common_clampings(const Model& model,
                                                     const OrderGraph::Run& run);

} // namespace ppl::search

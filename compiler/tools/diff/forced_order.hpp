// Which operations the hard rules put before which others, in every plan that holds both.
#pragma once

#include "model/adjacency.hpp"

namespace ppl::diff {

class ForcedOrder {
public:
  /// The model must have no cycle, and must outlive this.
  explicit ForcedOrder(const Model& model);

  /// Never true wrongly. It may miss an order that takes very many choices of routes to see.
  [[nodiscard]] bool forces(OperationId first, OperationId second) const;

  /// The operations of `among` that must follow `first` by a rule or through operations in no
  /// route, less those that follow from the others by way of one of the `pivots`.
  [[nodiscard]] std::vector<OperationId> next_after(OperationId first, const OperationSet& among,
                                                    const OperationSet& pivots) const;

private:
  /// By feature. A feature with none may still take any route.
  using Routes = std::vector<std::optional<RouteId>>;

  [[nodiscard]] bool can_meet(OperationId one, OperationId other) const;
  [[nodiscard]] std::vector<OperationId> path(OperationId first, OperationId second,
                                              const Routes& chosen) const;
  bool always_has_path(OperationId first, OperationId second, Routes& chosen, int& budget) const;

  const Model& model_;
  Adjacency sure_;     ///< Through operations that are in every plan.
  Adjacency possible_; ///< Through any.
};

} // namespace ppl::diff

// Rebuilds a wolf's order from the back, keeping the hard rules and the same-setup rules.
#pragma once

#include "model/adjacency.hpp"
#include "population/encoding.hpp"
#include "search/rules/order_graph.hpp"

namespace ppl::population {

/// Its units are the components of the order graph, which depend on the routes alone.
class UnitOrder {
public:
  explicit UnitOrder(const Encoding& encoding);

  /// Finds the components for this wolf, each in the wolf's order, and returns those of more than
  /// one operation. All else here works on the wolf that was grouped last.
  const std::vector<search::Component>& group(const Wolf& wolf);

  [[nodiscard]] Unit unit_of(OperationId id) const {
    const std::optional<std::size_t>& component = component_of_[id.index()];
    return component ? Unit{components_[*component]} : Unit{&ids_[id.index()], 1};
  }

  /// Takes the plan's operations out of their places. The order must keep the hard rules.
  void begin(const Wolf& wolf);

  [[nodiscard]] const OperationSet& unplaced() const { return unplaced_; }
  [[nodiscard]] std::size_t unplaced_count() const { return waiting_.size(); }

  /// Offers `accept` each unit that no unplaced operation must follow, the latest first. The one
  /// that it takes gets the last empty places, and is returned. Empty if it takes none.
  template <class Accept>
  Unit place_last(Accept accept) {
    for (std::size_t index = waiting_.size(); index-- > 0;) {
      const Unit unit = unit_of(waiting_[index]);
      if (unit.back() == waiting_[index] && is_free(unit) && accept(unit)) {
        place(unit);
        return unit;
      }
    }
    return {};
  }

  /// Places all that are left, and gives the wolf the new order.
  void finish(Wolf& wolf);

private:
  void find_components(const Wolf& wolf);
  [[nodiscard]] bool is_free(Unit unit);
  void place(Unit unit);

  const Encoding& encoding_;
  std::vector<OperationId> ids_;
  std::optional<search::OrderGraph> graph_; ///< None if there is no same-setup rule.
  Adjacency successors_;

  std::optional<std::vector<Rank>> routes_; ///< Those for which the components were found.
  std::vector<search::Component> components_;
  std::vector<std::optional<std::size_t>> component_of_;
  std::vector<std::size_t> places_; ///< By operation.

  OperationSet unplaced_;
  std::vector<OperationId> waiting_;  ///< The same operations, in their old order.
  std::vector<OperationId> reversed_; ///< The others, from the last.
  std::vector<std::size_t> cursors_;
};

} // namespace ppl::population

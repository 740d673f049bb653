// The paper's two ways to make an order keep the hard rules (its section 4.2.1).
#pragma once

#include "model/adjacency.hpp"
#include "population/encoding.hpp"

namespace ppl::population {

class OrderRepair {
public:
  explicit OrderRepair(const Encoding& encoding);

  /// Works from the back. An operation that still has a successor before it is swapped with the
  /// nearest earlier one that has none. If the part has soft rules, only the operations in hard
  /// rules take part, and the others keep their places. A legal order stays as it is.
  void repair(Wolf& wolf);

  /// Draws an order from the graph: each place, from the back, takes any operation that may stand
  /// there, all being equally likely.
  void draw(Wolf& wolf, Random& random);

private:
  void gather(const Wolf& wolf);
  template <class Next>
  void rebuild(Wolf& wolf, Next next);
  [[nodiscard]] bool may_be_last(OperationId id) {
    return !successors_[id.index()].first_shared(unplaced_, cursors_[id.index()]);
  }

  const Encoding& encoding_;
  Adjacency successors_;
  OperationSet movable_;
  OperationSet unplaced_;
  std::vector<std::size_t> cursors_;
  std::vector<OperationId> list_;   ///< The operations that take part,
  std::vector<std::size_t> places_; ///< and their places in the order.
};

} // namespace ppl::population

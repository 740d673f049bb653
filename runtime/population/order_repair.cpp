#include "population/order_repair.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::population {

OrderRepair::OrderRepair(const Encoding& encoding)
    : encoding_{encoding}, successors_{successors(encoding.model())},
      movable_{encoding.operation_count()}, unplaced_{encoding.operation_count()},
      cursors_(encoding.operation_count()) {
  for (const OperationSet& row : successors_) {
    movable_ |= row;
  }
  const OperationSet with_predecessor = movable_;
  for (const OperationId id : encoding.model().operations.ids()) {
    std::size_t cursor = 0;
    if (encoding.model().soft_pairs.empty() ||
        successors_[id.index()].first_shared(with_predecessor, cursor)) {
      movable_.insert(id);
    }
  }
}

void OrderRepair::gather(const Wolf& wolf) {
  list_.clear();
  places_.clear();
  for (std::size_t place = 0; place < wolf.order.size(); ++place) {
    const OperationId id = wolf.order[place];
    if (movable_.contains(id) && encoding_.in_plan(wolf, id)) {
      list_.push_back(id);
      places_.push_back(place);
      unplaced_.insert(id);
    }
  }
  std::ranges::fill(cursors_, 0);
}

/// Fills the places from the back. `next(last, tried)` names the candidates for place `last`, until
/// one is free; `tried` is one past it at first. The order has no cycle, so some operation is free.
template <class Next>
void OrderRepair::rebuild(Wolf& wolf, Next next) {
  gather(wolf);
  for (std::size_t last = list_.size(); last-- > 0;) {
    std::size_t free = last + 1;
    do {
      free = next(last, free);
      assert(free <= last);
    } while (!may_be_last(list_[free]));
    std::swap(list_[free], list_[last]);
    unplaced_.erase(list_[last]);
    wolf.order[places_[last]] = list_[last];
  }
}

void OrderRepair::repair(Wolf& wolf) {
  rebuild(wolf, [](std::size_t, std::size_t tried) { return tried - 1; });
}

void OrderRepair::draw(Wolf& wolf, Random& random) {
  rebuild(wolf, [&](std::size_t last, std::size_t) { return random.below(last + 1); });
}

} // namespace ppl::population

#include "population/order_repair.hpp"

#include <algorithm>

namespace ppl::population {

OrderRepair::OrderRepair(const Space& space)
    : space_{space}, successors_{successors(space.model())}, movable_{space.operation_count()},
      unplaced_{space.operation_count()}, cursors_(space.operation_count()) {
  for (const OperationSet& row : successors_) {
    movable_ |= row;
  }
  const OperationSet with_predecessor = movable_;
  for (const OperationId id : space.model().operations.ids()) {
    std::size_t cursor = 0;
    if (space.model().soft_pairs.empty() ||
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
    if (movable_.contains(id) && space_.in_plan(wolf, id)) {
      list_.push_back(id);
      places_.push_back(place);
      unplaced_.insert(id);
    }
  }
  std::ranges::fill(cursors_, 0);
}

void OrderRepair::scatter(Wolf& wolf) const {
  for (std::size_t index = 0; index < list_.size(); ++index) {
    wolf.order[places_[index]] = list_[index];
  }
}

void OrderRepair::repair(Wolf& wolf) {
  gather(wolf);
  for (std::size_t last = list_.size(); last-- > 0;) {
    std::size_t free = last;
    while (!may_be_last(list_[free])) {
      --free; // There is no cycle, so some operation is free.
    }
    std::swap(list_[free], list_[last]);
    unplaced_.erase(list_[last]);
  }
  scatter(wolf);
}

void OrderRepair::draw(Wolf& wolf, Random& random) {
  gather(wolf);
  for (std::size_t last = list_.size(); last-- > 0;) {
    std::size_t free = random.below(last + 1);
    while (!may_be_last(list_[free])) {
      free = random.below(last + 1);
    }
    std::swap(list_[free], list_[last]);
    unplaced_.erase(list_[last]);
  }
  scatter(wolf);
}

} // namespace ppl::population

#include "population/unit_order.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::population {

UnitOrder::UnitOrder(const Encoding& encoding)
    : encoding_{encoding}, ids_{encoding.model().operations.ids()}, component_of_(ids_.size()),
      places_(ids_.size()), unplaced_{ids_.size()}, cursors_(ids_.size()) {
  const Model& model = encoding.model();
  if (!model.same_setups.empty()) {
    graph_.emplace(model);
  }
  if (graph_ || !model.fixture_rules.empty()) {
    successors_ = successors(model);
  }
}

const std::vector<search::Component>& UnitOrder::group(const Wolf& wolf) {
  if (!graph_) {
    return components_;
  }
  if (!routes_ || !std::ranges::equal(*routes_, encoding_.routes_of(wolf))) {
    find_components(wolf);
  }
  for (std::size_t place = 0; place < wolf.order.size(); ++place) {
    places_[wolf.order[place].index()] = place;
  }
  for (search::Component& component : components_) {
    std::ranges::sort(component, {}, [this](OperationId id) { return places_[id.index()]; });
  }
  return components_;
}

void UnitOrder::find_components(const Wolf& wolf) {
  routes_.emplace(encoding_.routes_of(wolf).begin(), encoding_.routes_of(wolf).end());
  std::vector<bool> present(wolf.order.size());
  for (const OperationId id : wolf.order) {
    present[id.index()] = encoding_.in_plan(wolf, id);
  }
  // The routes change with most wolves, so the single operations get no lists of their own.
  const Components numbers = graph_->number_components(present);
  std::vector<Node> sizes(numbers.count, 0);
  for (const OperationId id : wolf.order) {
    if (present[id.index()]) {
      ++sizes[numbers.of[id.index()]];
    }
  }
  std::vector<std::optional<std::size_t>> index_of(numbers.count);
  components_.clear();
  component_of_.assign(present.size(), std::nullopt);
  for (const OperationId id : wolf.order) {
    if (const Node number = numbers.of[id.index()]; present[id.index()] && sizes[number] > 1) {
      if (!index_of[number]) {
        index_of[number] = components_.size();
        components_.emplace_back().reserve(sizes[number]);
      }
      component_of_[id.index()] = index_of[number];
      components_[*index_of[number]].push_back(id);
    }
  }
}

void UnitOrder::begin(const Wolf& wolf) {
  for (const OperationId id : wolf.order) {
    if (encoding_.in_plan(wolf, id)) {
      waiting_.push_back(id);
      unplaced_.insert(id);
    }
  }
  std::ranges::fill(cursors_, 0);
}

/// The members leave the set while they are asked, as they may follow each other.
bool UnitOrder::is_free(Unit unit) {
  std::ranges::for_each(unit, [this](OperationId id) { unplaced_.erase(id); });
  const bool free = std::ranges::none_of(unit, [this](OperationId id) {
    return successors_[id.index()].first_shared(unplaced_, cursors_[id.index()]).has_value();
  });
  std::ranges::for_each(unit, [this](OperationId id) { unplaced_.insert(id); });
  return free;
}

void UnitOrder::place(Unit unit) {
  auto first = waiting_.end();
  for (auto member = unit.rbegin(); member != unit.rend(); ++member) {
    reversed_.push_back(*member);
    unplaced_.erase(*member);
    while (*--first != *member) {
    }
  }
  const auto is_placed = [this](OperationId id) { return !unplaced_.contains(id); };
  waiting_.erase(std::remove_if(first, waiting_.end(), is_placed), waiting_.end());
}

void UnitOrder::finish(Wolf& wolf) {
  while (!waiting_.empty()) {
    [[maybe_unused]] const Unit placed = place_last([](Unit) { return true; });
    assert(!placed.empty() && "components form no cycle, so one is free");
  }
  for (OperationId& id : wolf.order) {
    if (encoding_.in_plan(wolf, id)) {
      id = reversed_.back();
      reversed_.pop_back();
    }
  }
}

} // namespace ppl::population

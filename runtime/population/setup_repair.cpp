#include "population/setup_repair.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::population {
namespace {

bool share_setup(const Mode& one, const Mode& other) {
  return one.machine == other.machine && one.setup == other.setup;
}

} // namespace

SetupRepair::SetupRepair(const Encoding& encoding)
    : encoding_{encoding}, open_{encoding.operation_count()}, cursors_(encoding.operation_count()),
      numbers_(encoding.operation_count()) {
  if (!encoding.model().same_setups.empty()) {
    graph_.emplace(encoding.model());
    successors_ = successors(encoding.model());
  }
}

std::size_t SetupRepair::repair(Wolf& wolf) {
  if (!graph_) {
    return 0;
  }
  if (!routes_ || !std::ranges::equal(*routes_, encoding_.routes_of(wolf))) {
    find_components(wolf);
  }
  for (std::size_t place = 0; place < wolf.order.size(); ++place) {
    numbers_[wolf.order[place].index()] = place;
  }
  std::size_t conflicts = 0;
  for (Component& component : components_) {
    std::ranges::sort(component, {}, [this](OperationId id) { return numbers_[id.index()]; });
    conflicts += agree_on_setup(wolf, component) ? 0 : 1;
  }
  if (conflicts == 0 && any_component_is_split(wolf)) {
    close_up(wolf);
  }
  return conflicts;
}

void SetupRepair::find_components(const Wolf& wolf) {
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

/// Prefers a setup that one of the operations already has, the earliest first.
bool SetupRepair::agree_on_setup(Wolf& wolf, const Component& component) const {
  const auto try_own = [&](OperationId id) {
    return try_setup(wolf, component, encoding_.mode(wolf, id));
  };
  const auto try_mode = [&](const Mode& mode) { return try_setup(wolf, component, mode); };
  return std::ranges::any_of(component, try_own) ||
         std::ranges::any_of(encoding_.modes(component.front()), try_mode);
}

bool SetupRepair::try_setup(Wolf& wolf, const Component& component, const Mode& wanted) const {
  const auto is_wanted = [&](const Mode& mode) { return share_setup(mode, wanted); };
  const auto can_take_it = [&](OperationId id) {
    return std::ranges::any_of(encoding_.modes(id), is_wanted);
  };
  if (!std::ranges::all_of(component, can_take_it)) {
    return false;
  }
  for (const OperationId id : component) {
    if (!is_wanted(encoding_.mode(wolf, id))) {
      encoding_.choose(wolf, Resource::machine, id, wanted.machine.index());
      encoding_.choose(wolf, Resource::setup, id, wanted.setup.index());
    }
  }
  return true;
}

bool SetupRepair::any_component_is_split(const Wolf& wolf) {
  std::size_t run = 0;
  const Mode* previous = nullptr;
  for (const OperationId id : wolf.order) {
    if (encoding_.in_plan(wolf, id)) {
      const Mode& mode = encoding_.mode(wolf, id);
      run += previous != nullptr && share_setup(*previous, mode) ? 0 : 1;
      numbers_[id.index()] = run;
      previous = &mode;
    }
  }
  return std::ranges::any_of(components_, [this](const Component& component) {
    return numbers_[component.front().index()] != numbers_[component.back().index()];
  });
}

/// Places the operation, with its whole component, unless something unplaced must follow them.
bool SetupRepair::try_to_place_last(OperationId id, std::vector<OperationId>& reversed) {
  const std::optional<std::size_t> component = component_of_[id.index()];
  const std::span<const OperationId> unit =
      component ? std::span<const OperationId>{components_[*component]}
                : std::span<const OperationId>{&id, 1};
  if (id != unit.back()) {
    return false;
  }
  for (const OperationId member : unit) {
    open_.erase(member);
  }
  const bool free = std::ranges::none_of(unit, [this](OperationId member) {
    return successors_[member.index()].first_shared(open_, cursors_[member.index()]).has_value();
  });
  if (free) {
    reversed.insert(reversed.end(), unit.rbegin(), unit.rend());
  } else {
    std::ranges::for_each(unit, [this](OperationId member) { open_.insert(member); });
  }
  return free;
}

/// Rebuilds the order from the back, always taking the latest operation or component that is free.
void SetupRepair::close_up(Wolf& wolf) {
  std::vector<OperationId> planned;
  for (const OperationId id : wolf.order) {
    if (encoding_.in_plan(wolf, id)) {
      planned.push_back(id);
      open_.insert(id);
    }
  }
  std::ranges::fill(cursors_, 0);
  std::vector<OperationId> reversed;
  while (!planned.empty()) {
    auto next = planned.rbegin();
    while (!open_.contains(*next) || !try_to_place_last(*next, reversed)) {
      ++next;
      assert(next != planned.rend() && "components form no cycle, so one is free");
    }
    while (!planned.empty() && !open_.contains(planned.back())) {
      planned.pop_back();
    }
  }
  for (OperationId& id : wolf.order) {
    if (encoding_.in_plan(wolf, id)) {
      id = reversed.back();
      reversed.pop_back();
    }
  }
}

} // namespace ppl::population

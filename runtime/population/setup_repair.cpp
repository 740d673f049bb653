#include "population/setup_repair.hpp"

#include <algorithm>

namespace ppl::population {
namespace {

bool share_setup(const Mode& one, const Mode& other) {
  return one.machine == other.machine && one.setup == other.setup;
}

} // namespace

SetupRepair::SetupRepair(const Space& space)
    : space_{space}, open_{space.operation_count()}, cursors_(space.operation_count()),
      numbers_(space.operation_count()) {
  if (space.model().same_setups.empty()) {
    return;
  }
  forward_ = successors(space.model());
  backward_ = predecessors(space.model());
  for (const SameSetup& rule : space.model().same_setups) {
    OperationSet partners{space.operation_count()};
    for (const OperationId id : rule.operations) {
      partners.insert(id);
    }
    for (const OperationId id : rule.operations) {
      forward_[id.index()] |= partners;
      backward_[id.index()] |= partners;
    }
  }
}

std::size_t SetupRepair::repair(Wolf& wolf) {
  if (forward_.empty()) {
    return 0;
  }
  if (!routes_ || !std::ranges::equal(*routes_, space_.routes_of(wolf))) {
    find_blocks(wolf);
  }
  for (std::size_t place = 0; place < wolf.order.size(); ++place) {
    numbers_[wolf.order[place].index()] = place;
  }
  std::size_t conflicts = 0;
  for (Block& block : blocks_) {
    std::ranges::sort(block, {}, [this](OperationId id) { return numbers_[id.index()]; });
    conflicts += agree_on_setup(wolf, block) ? 0 : 1;
  }
  if (conflicts == 0 && any_block_is_split(wolf)) {
    close_up(wolf);
  }
  return conflicts;
}

/// A depth-first search through the open operations, which closes those that it meets.
void SetupRepair::walk(const Adjacency& edges, OperationId root,
                       std::vector<OperationId>& finished) {
  const auto enter = [this](OperationId id) {
    open_.erase(id);
    cursors_[id.index()] = 0;
    path_.push_back(id);
  };
  enter(root);
  while (!path_.empty()) {
    const OperationId id = path_.back();
    if (const auto next = edges[id.index()].first_shared(open_, cursors_[id.index()])) {
      enter(*next);
    } else {
      finished.push_back(id);
      path_.pop_back();
    }
  }
}

/// The blocks are the strongly connected components (Kosaraju's two passes).
void SetupRepair::find_blocks(const Wolf& wolf) {
  routes_.emplace(space_.routes_of(wolf).begin(), space_.routes_of(wolf).end());
  for (const OperationId id : wolf.order) {
    if (space_.in_plan(wolf, id)) {
      open_.insert(id);
    }
  }
  const OperationSet planned = open_;
  std::vector<OperationId> finished;
  for (const OperationId id : wolf.order) {
    if (open_.contains(id)) {
      walk(forward_, id, finished);
    }
  }
  open_ = planned;
  blocks_.clear();
  block_of_.assign(space_.operation_count(), std::nullopt);
  Block block;
  for (auto root = finished.rbegin(); root != finished.rend(); ++root) {
    block.clear();
    if (open_.contains(*root)) {
      walk(backward_, *root, block);
    }
    if (block.size() > 1) {
      for (const OperationId id : block) {
        block_of_[id.index()] = blocks_.size();
      }
      blocks_.push_back(block);
    }
  }
}

/// Prefers a setup that one of the operations already has, the earliest first.
bool SetupRepair::agree_on_setup(Wolf& wolf, const Block& block) const {
  const auto try_own = [&](OperationId id) {
    return try_setup(wolf, block, space_.mode(wolf, id));
  };
  const auto try_mode = [&](const Mode& mode) { return try_setup(wolf, block, mode); };
  return std::ranges::any_of(block, try_own) ||
         std::ranges::any_of(space_.modes(block.front()), try_mode);
}

bool SetupRepair::try_setup(Wolf& wolf, const Block& block, const Mode& wanted) const {
  const auto is_wanted = [&](const Mode& mode) { return share_setup(mode, wanted); };
  const auto can_take_it = [&](OperationId id) {
    return std::ranges::any_of(space_.modes(id), is_wanted);
  };
  if (!std::ranges::all_of(block, can_take_it)) {
    return false;
  }
  for (const OperationId id : block) {
    if (!is_wanted(space_.mode(wolf, id))) {
      space_.choose(wolf, Resource::machine, id, wanted.machine.index());
      space_.choose(wolf, Resource::setup, id, wanted.setup.index());
    }
  }
  return true;
}

bool SetupRepair::any_block_is_split(const Wolf& wolf) {
  std::size_t run = 0;
  const Mode* previous = nullptr;
  for (const OperationId id : wolf.order) {
    if (space_.in_plan(wolf, id)) {
      const Mode& mode = space_.mode(wolf, id);
      run += previous != nullptr && share_setup(*previous, mode) ? 0 : 1;
      numbers_[id.index()] = run;
      previous = &mode;
    }
  }
  return std::ranges::any_of(blocks_, [this](const Block& block) {
    return numbers_[block.front().index()] != numbers_[block.back().index()];
  });
}

/// Places the operation, with its whole block, unless something unplaced must follow them.
bool SetupRepair::try_to_place_last(OperationId id, std::vector<OperationId>& reversed) {
  const std::optional<std::size_t> block = block_of_[id.index()];
  const std::span<const OperationId> unit =
      block ? std::span<const OperationId>{blocks_[*block]} : std::span<const OperationId>{&id, 1};
  if (id != unit.back()) {
    return false;
  }
  for (const OperationId member : unit) {
    open_.erase(member);
  }
  const bool free = std::ranges::none_of(unit, [this](OperationId member) {
    return forward_[member.index()].first_shared(open_, cursors_[member.index()]).has_value();
  });
  if (free) {
    reversed.insert(reversed.end(), unit.rbegin(), unit.rend());
  } else {
    std::ranges::for_each(unit, [this](OperationId member) { open_.insert(member); });
  }
  return free;
}

/// Rebuilds the order from the back, always taking the latest operation or block that is free.
void SetupRepair::close_up(Wolf& wolf) {
  std::vector<OperationId> planned;
  for (const OperationId id : wolf.order) {
    if (space_.in_plan(wolf, id)) {
      planned.push_back(id);
      open_.insert(id);
    }
  }
  std::ranges::fill(cursors_, 0);
  std::vector<OperationId> reversed;
  while (!planned.empty()) {
    auto next = planned.rbegin();
    while (!open_.contains(*next) || !try_to_place_last(*next, reversed)) {
      ++next; // Blocks and single operations form no cycle, so one of them is free.
    }
    while (!planned.empty() && !open_.contains(planned.back())) {
      planned.pop_back();
    }
  }
  for (OperationId& id : wolf.order) {
    if (space_.in_plan(wolf, id)) {
      id = reversed.back();
      reversed.pop_back();
    }
  }
}

} // namespace ppl::population

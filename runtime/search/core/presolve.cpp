#include "search/core/presolve.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <span>

namespace ppl::search {
namespace {

using Modes = std::span<PricedMode>;

/// The modes must be in the order of their operations.
template <class Visit>
void for_each_operation(std::vector<PricedMode>& modes, Visit visit) {
  for (auto first = modes.begin(); first != modes.end();) {
    const auto last = std::ranges::upper_bound(first, modes.end(), first->op, {}, &PricedMode::op);
    visit(Modes{std::exchange(first, last), last});
  }
}

Index count_of(const std::vector<PricedMode>& modes, Field field) {
  Index count = 0;
  for (const PricedMode& mode : modes) {
    count = std::max(count, mode.*field + 1);
  }
  return count;
}

/// Whether a change to `other` is never more expensive than one to `mode`, nor less legal.
bool is_as_easy_to_enter(const Problem& problem, const PricedMode& other, const PricedMode& mode) {
  return other.tool_change <= mode.tool_change &&
         (other.clamping == mode.clamping ||
          (other.setup <= mode.setup && problem.opening(other) <= problem.opening(mode) &&
           problem.rules.fixtures.at(other.clamping) == no_index));
}

/// Drops a tooling (or clamping) if another can stand in for it in every mode, at no more cost.
/// Making that swap all through a plan adds no change, and splits no setup. Siblings are the modes
/// of one operation that differ only in `resource`.
void drop_replaceable(Problem& problem, const std::vector<Index>& preferred, Field resource,
                      Field other_resource) {
  // For each resource, those that could stand in for it in every mode that has been seen.
  std::vector<std::vector<Index>> stand_ins(count_of(problem.modes, resource));
  std::vector<bool> seen(stand_ins.size(), false);
  std::vector<const PricedMode*> sibling_with(stand_ins.size(), nullptr);
  const auto narrow = [&](const std::vector<const PricedMode*>& siblings, const PricedMode& mode) {
    std::vector<Index>& common = stand_ins[mode.*resource];
    if (!seen[mode.*resource]) {
      seen[mode.*resource] = true;
      for (std::size_t at = 0; at < std::min(siblings.size(), tuning::limits::stand_ins); ++at) {
        common.push_back(siblings[at]->*resource);
      }
    }
    std::erase_if(common, [&](Index one) {
      const PricedMode* other = sibling_with[one];
      // A tie goes to the mode that was preferred, or else written first.
      return other == nullptr || other->cost > mode.cost ||
             (other->cost == mode.cost &&
              (preferred[mode.op] == mode.source || other->source >= mode.source)) ||
             !is_as_easy_to_enter(problem, *other, mode);
    });
  };

  std::vector<std::vector<const PricedMode*>> families(count_of(problem.modes, other_resource));
  for_each_operation(problem.modes, [&](Modes modes) {
    for (const PricedMode& mode : modes) {
      families[mode.*other_resource].push_back(&mode);
    }
    for (const PricedMode& first : modes) {
      std::vector<const PricedMode*>& siblings = families[first.*other_resource];
      for (const PricedMode* mode : siblings) {
        sibling_with[mode->*resource] = mode;
      }
      for (const PricedMode* mode : siblings) {
        narrow(siblings, *mode);
      }
      for (; !siblings.empty(); siblings.pop_back()) {
        sibling_with[siblings.back()->*resource] = nullptr;
      }
    }
  });
  // Standing in is a strict order, so the best of each chain of stand-ins stays.
  std::erase_if(problem.modes,
                [&](const PricedMode& mode) { return !stand_ins[mode.*resource].empty(); });
}

} // namespace

Index renumber(std::vector<PricedMode>& modes, Field field) {
  std::vector<Index> number(count_of(modes, field), 0);
  for (const PricedMode& mode : modes) {
    number[mode.*field] = 1;
  }
  Index count = 0;
  for (Index& used : number) {
    count += std::exchange(used, count);
  }
  for (PricedMode& mode : modes) {
    mode.*field = number[mode.*field];
  }
  return count;
}

void drop_dominated_modes(Problem& problem, const std::vector<Index>& preferred) {
  std::vector<PricedMode>& modes = problem.modes;
  const auto is_better = [&](const PricedMode& left, const PricedMode& right) {
    if (left.cost != right.cost) {
      return left.cost < right.cost;
    }
    const Index wanted = preferred[left.op];
    return right.source != wanted && (left.source == wanted || left.source < right.source);
  };
  // Of an operation's modes at one station, the best takes the place of the first.
  std::vector<std::size_t> place_of(count_of(modes, &PricedMode::station), no_index);
  std::size_t kept = 0;
  for (const PricedMode& mode : modes) {
    if (std::size_t& place = place_of[mode.station];
        place == no_index || modes[place].op != mode.op) {
      place = kept++;
      modes[place] = mode;
    } else if (is_better(mode, modes[place])) {
      modes[place] = mode;
    }
  }
  modes.resize(kept);
  drop_replaceable(problem, preferred, &PricedMode::tooling, &PricedMode::clamping);
  drop_replaceable(problem, preferred, &PricedMode::clamping, &PricedMode::tooling);
  for_each_operation(modes, [&](Modes own) { std::ranges::sort(own, is_better); });
}

} // namespace ppl::search

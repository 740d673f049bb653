#include "search/core/presolve.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace ppl::search {
namespace {

/// By operation and the two fields, and then the mode that should win a tie comes first.
void sort_modes(std::vector<PricedMode>& modes, const std::vector<Index>& preferred, Field major,
                Field minor) {
  const auto place = [&](const PricedMode& mode) {
    return std::tie(mode.op, mode.*major, mode.*minor, mode.cost);
  };
  const auto merit = [&](const PricedMode& mode) {
    return std::pair{preferred[mode.op] != mode.source, mode.source};
  };
  std::ranges::sort(modes, [&](const PricedMode& left, const PricedMode& right) {
    const auto order = place(left) <=> place(right);
    return order != 0 ? order < 0 : merit(left) < merit(right);
  });
}

/// Whether a change to `twin` is never more expensive than one to `mode`, nor less legal.
bool is_as_easy_to_enter(const Problem& problem, const PricedMode& twin, const PricedMode& mode) {
  return twin.tool_change <= mode.tool_change &&
         (twin.clamping == mode.clamping ||
          (twin.setup <= mode.setup && problem.opening(twin) <= problem.opening(mode) &&
           problem.rules.fixtures.at(twin.clamping) == no_index));
}

/// Drops a tooling (or clamping) if another can stand in for it in every mode, at no more cost.
/// Making that swap all through a plan adds no change, and splits no setup. Twins are the modes of
/// one operation that differ only in `resource`, and they must lie side by side.
void drop_replaceable(Problem& problem, const std::vector<Index>& preferred, Field resource,
                      Field other_resource) {
  std::vector<PricedMode>& modes = problem.modes;
  const Index count = modes.empty() ? 0 : std::ranges::max(modes, {}, resource).*resource + 1;
  const auto twin_key = [&](const PricedMode& mode) {
    return std::pair{mode.op, mode.*other_resource};
  };
  assert(std::ranges::is_sorted(modes, {}, twin_key));

  // For each resource, those that could stand in for it in every mode that has been seen.
  std::vector<std::vector<Index>> stand_ins(count);
  std::vector<bool> seen(count, false);
  std::vector<Index> own;
  for (auto first = modes.begin(); first != modes.end();) {
    const auto last = std::find_if(first, modes.end(), [&](const PricedMode& mode) {
      return twin_key(mode) != twin_key(*first);
    });
    const std::span twins{first, last};
    for (const PricedMode& mode : twins) {
      own.clear();
      for (const PricedMode& twin :
           twins.first(std::min(twins.size(), tuning::limits::stand_ins))) {
        // A tie goes to the mode that was preferred, or else written first.
        const bool wins_tie = preferred[mode.op] != mode.source && twin.source < mode.source;
        if ((twin.cost < mode.cost || (twin.cost == mode.cost && wins_tie)) &&
            is_as_easy_to_enter(problem, twin, mode)) {
          own.push_back(twin.*resource);
        }
      }
      std::vector<Index>& common = stand_ins[mode.*resource];
      if (!seen[mode.*resource]) {
        seen[mode.*resource] = true;
        common = own;
      }
      std::erase_if(common, [&](Index one) { return std::ranges::find(own, one) == own.end(); });
    }
    first = last;
  }
  // Standing in is a strict order, so the best of each chain of stand-ins stays.
  std::erase_if(modes, [&](const PricedMode& mode) { return !stand_ins[mode.*resource].empty(); });
}

} // namespace

Index renumber(std::vector<PricedMode>& modes, Field field) {
  std::vector<Index> number;
  for (const PricedMode& mode : modes) {
    number.resize(std::max<std::size_t>(number.size(), mode.*field + 1), 0);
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
  sort_modes(modes, preferred, &PricedMode::clamping, &PricedMode::tooling);
  const auto repeats = std::ranges::unique(
      modes, {}, [](const PricedMode& mode) { return std::pair{mode.op, mode.station}; });
  modes.erase(repeats.begin(), repeats.end());
  drop_replaceable(problem, preferred, &PricedMode::tooling, &PricedMode::clamping);

  sort_modes(modes, preferred, &PricedMode::tooling, &PricedMode::clamping);
  drop_replaceable(problem, preferred, &PricedMode::clamping, &PricedMode::tooling);
  sort_modes(modes, preferred, &PricedMode::op, &PricedMode::op);
}

} // namespace ppl::search

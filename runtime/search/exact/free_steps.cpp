#include "search/exact/context.hpp"

#include <algorithm>

namespace ppl::search {

std::vector<std::vector<ModeIndex>> free_steps(const Problem& problem) {
  std::vector<Price> detour;
  detour.reserve(problem.machines);
  for (Index machine = 0; machine < problem.machines; ++machine) {
    detour.push_back(problem.transfers.least_detour(machine));
  }
  std::vector<std::vector<ModeIndex>> steps(problem.stations + 1);
  for (Op op = 0; op < problem.size(); ++op) {
    if (!problem.rules.may_go_early(op)) {
      continue;
    }
    // A stop that is a short cut between two machines still needs its setup and tool. Those at the
    // next step are not lost with it, unless that is on the same machine and so no short cut.
    Price least_saving = infinite;
    for (const PricedMode& mode : problem.modes_of(op)) {
      const Price stop = detour[mode.machine] + mode.setup + mode.tool_change;
      least_saving = std::min(least_saving, mode.cost + std::min<Price>(stop, 0));
    }
    for (const PricedMode& mode : problem.modes_of(op)) {
      if (mode.cost <= least_saving) {
        steps[mode.station].push_back(problem.index_of(mode));
      }
    }
  }
  return steps;
}

} // namespace ppl::search

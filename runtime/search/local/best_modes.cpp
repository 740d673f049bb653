#include "search/local/best_modes.hpp"

#include "search/core/cheapest_labels.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {

Solution best_modes(const Problem& problem, const Ops& order, Ticks& work) {
  Positions positions(problem.size(), no_index);
  for (Index at = 0; at < order.size(); ++at) {
    assert(positions[order[at]] == no_index);
    positions[order[at]] = at;
  }
  const std::vector<bool> keeps_setup = problem.rules.same_setups.kept_setups(positions);
  const std::vector<Fixtures::Span> spans = problem.rules.fixtures.spans(positions);

  // The labels are the modes of the step before.
  std::vector<Price> cost(problem.modes.size(), infinite);
  std::vector<ModeIndex> previous(problem.modes.size(), no_index);
  CheapestLabels labels{problem};
  const Scale unscaled{1};
  cost[problem.outside()] = 0;
  std::span before{&problem.modes[problem.outside()], 1};
  for (Index at = 0; at < order.size(); ++at) {
    labels.clear();
    for (const PricedMode& mode : before) {
      labels.add(mode, problem.index_of(mode), cost[problem.index_of(mode)]);
    }
    before = problem.modes_of(order[at]);
    for (const PricedMode& mode : before) {
      if (const Index fixture = problem.rules.fixtures.at(mode.clamping);
          fixture != no_index && (at < spans[fixture].first || at > spans[fixture].last)) {
        continue;
      }
      const ModeIndex index = problem.index_of(mode);
      const auto consider = [&](const CheapestLabels::Entry& from) {
        if (!labels.is_set(from)) {
          return;
        }
        const Price through =
            cost[from.label] + mode.cost + problem.change(problem.modes[from.label], mode);
        if (through < cost[index]) {
          cost[index] = through;
          previous[index] = from.label;
        }
      };
      consider(labels.by_station[mode.station]);
      consider(labels.by_clamping[mode.clamping]);
      if (!keeps_setup[at]) {
        consider(labels.by_tooling[mode.tooling]);
        consider(labels.arrival(mode.machine, problem.transfers, unscaled));
      }
    }
    work += 50 + (20 * before.size()) +
            (2 * labels.machines.size() * std::min<std::size_t>(before.size(), problem.machines));
  }

  ModeIndex last = problem.index_of(*std::ranges::min_element(
      before, {}, [&](const PricedMode& mode) { return cost[problem.index_of(mode)]; }));
  if (cost[last] == infinite) {
    return {};
  }
  Solution solution{std::vector<ModeIndex>(order.size()),
                    cost[last] + problem.rules.soft_pairs.penalties(positions)};
  for (auto step = solution.steps.rbegin(); step != solution.steps.rend(); ++step) {
    *step = std::exchange(last, previous[last]);
  }
  return solution;
}

Ops order_of(const Problem& problem, const Solution& solution) {
  Ops order;
  order.reserve(solution.steps.size());
  for (const ModeIndex step : solution.steps) {
    order.push_back(problem.modes[step].op);
  }
  return order;
}

} // namespace ppl::search

#include "search/local/best_modes.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

/// The first and last places of those operations that are in the order; reversed if none is.
std::pair<Index, Index> extent(const Ops& ops, const std::vector<Index>& place) {
  std::pair<Index, Index> ends{no_index, 0};
  for (const Op op : ops) {
    if (place[op] != no_index) {
      ends = {std::min(ends.first, place[op]), std::max(ends.second, place[op])};
    }
  }
  return ends;
}

/// Keeps the cheapest mode of the step before under each heading, as the exact search does.
class Shelf {
public:
  explicit Shelf(Index headings) : best_(headings, no_index) {}

  void file(Index heading, ModeIndex mode, const std::vector<Price>& cost) {
    if (best_[heading] == no_index) {
      used_.push_back(heading);
      best_[heading] = mode;
    } else if (cost[mode] < cost[best_[heading]]) {
      best_[heading] = mode;
    }
  }
  void clear() {
    for (const Index heading : used_) {
      best_[heading] = no_index;
    }
    used_.clear();
  }
  [[nodiscard]] ModeIndex operator[](Index heading) const { return best_[heading]; }
  [[nodiscard]] const std::vector<Index>& used() const { return used_; }

private:
  std::vector<ModeIndex> best_;
  std::vector<Index> used_;
};

} // namespace

Solution best_modes(const Problem& problem, const Ops& order, Ticks& work) {
  std::vector<Index> place(problem.size(), no_index);
  for (Index at = 0; at < order.size(); ++at) {
    place[order[at]] = at;
  }
  Price penalties = 0;
  for (const Rules::Soft& soft : problem.rules.softs) {
    const bool broken = extent(soft.after, place).first < extent(soft.before, place).second;
    penalties += broken ? soft.penalty : 0;
  }
  std::vector<Index> clamped_until(order.size(), 0);
  for (const Ops& group : problem.rules.groups) {
    if (const auto [first, last] = extent(group, place); first != no_index) {
      clamped_until[first] = std::max(clamped_until[first], last);
    }
  }

  std::vector<Price> cost(problem.modes.size(), infinite);
  std::vector<ModeIndex> previous(problem.modes.size(), no_index);
  Shelf machines{problem.machines + 1};
  Shelf clampings{problem.clampings + 1};
  Shelf toolings{problem.toolings + 1};
  Shelf stations{problem.stations + 1};
  cost[problem.outside()] = 0;
  std::span before{&problem.modes[problem.outside()], 1};
  for (Index at = 0, clamped = 0; at < order.size(); ++at) {
    for (Shelf* shelf : {&machines, &clampings, &toolings, &stations}) {
      shelf->clear();
    }
    for (const PricedMode& mode : before) {
      const ModeIndex index = problem.index_of(mode);
      machines.file(mode.machine, index, cost);
      clampings.file(mode.clamping, index, cost);
      toolings.file(mode.tooling, index, cost);
      stations.file(mode.station, index, cost);
    }
    before = problem.modes_of(order[at]);
    for (const PricedMode& mode : before) {
      const ModeIndex index = problem.index_of(mode);
      const auto consider = [&](ModeIndex from) {
        const Price through =
            from == no_index ? infinite
                             : cost[from] + mode.cost + problem.change(problem.modes[from], mode);
        if (through < cost[index]) {
          cost[index] = through;
          previous[index] = from;
        }
      };
      consider(stations[mode.station]);
      consider(clampings[mode.clamping]);
      if (at == 0 || at > clamped) {
        consider(toolings[mode.tooling]);
        for (const Index machine : machines.used()) {
          consider(machines[machine]);
        }
      }
    }
    clamped = std::max(clamped, clamped_until[at]);
    work += 50 + (before.size() * (15 + (3 * machines.used().size())));
  }

  ModeIndex last = problem.index_of(*std::ranges::min_element(
      before, {}, [&](const PricedMode& mode) { return cost[problem.index_of(mode)]; }));
  if (cost[last] == infinite) {
    return {};
  }
  Solution solution{std::vector<ModeIndex>(order.size()), cost[last] + penalties};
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

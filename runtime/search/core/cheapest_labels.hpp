// The step of dynamic programming that the exact search and the choice of modes share.
#pragma once

#include "search/core/problem.hpp"

#include <algorithm>
#include <vector>

namespace ppl::search {

/// A label is a way to stand at a station, at some cost. The price of a change depends only on the
/// two machines, and on whether the clamping and the tooling stay. So the best label to come from
/// is the cheapest at the same station, clamping or tooling, or on some machine, and a step takes a
/// few look-ups for each mode instead of one for each pair of modes.
class CheapestLabels {
public:
  struct Entry {
    Price cost = 0;
    Index label = 0;
    Index stamp = 0; ///< Entries from before the last `clear` stay, and are told by this.
  };

  explicit CheapestLabels(const Problem& problem)
      : by_station(problem.stations + 1), by_clamping(problem.clampings + 1),
        by_tooling(problem.toolings + 1), by_machine(problem.machines + 1),
        arrivals_(problem.machines + 1) {}

  std::vector<Entry> by_station;
  std::vector<Entry> by_clamping;
  std::vector<Entry> by_tooling;
  std::vector<Entry> by_machine;
  std::vector<Index> machines; ///< Those that have a label.

  [[nodiscard]] bool is_set(const Entry& entry) const { return entry.stamp == stamp_; }

  void clear() {
    if (++stamp_ == 0) {
      for (auto* table : {&by_station, &by_clamping, &by_tooling, &by_machine, &arrivals_}) {
        std::ranges::fill(*table, Entry{});
      }
      stamp_ = 1;
    }
    machines.clear();
  }

  void add(const PricedMode& mode, Index label, Price cost) {
    if (!is_set(by_machine[mode.machine])) {
      machines.push_back(mode.machine);
    }
    lower(by_machine[mode.machine], label, cost);
    lower(by_clamping[mode.clamping], label, cost);
    lower(by_tooling[mode.tooling], label, cost);
    lower(by_station[mode.station], label, cost);
  }

  /// The cheapest label once its scaled transfer to the machine is added. It is remembered.
  const Entry& arrival(Index machine, const Transfers& transfers, Scale scale) {
    if (!is_set(arrivals_[machine])) {
      for (const Index from : machines) {
        lower(arrivals_[machine], by_machine[from].label,
              by_machine[from].cost + scale(transfers(from, machine)));
      }
    }
    return arrivals_[machine];
  }

private:
  void lower(Entry& entry, Index label, Price cost) const {
    if (!is_set(entry) || cost < entry.cost) {
      entry = {cost, label, stamp_};
    }
  }

  std::vector<Entry> arrivals_;
  Index stamp_ = 1;
};

} // namespace ppl::search

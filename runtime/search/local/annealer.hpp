// Simulated annealing: cycle after cycle of heating and cooling.
#pragma once

#include "search/local/metropolis.hpp"

namespace ppl::search {

/// Hot cycles look for another arrangement of machines and setups; warm ones refine the best plan
/// that any method has. Cycles start short, so that there is soon a good plan, and the last one
/// ends with the search.
class alignas(64) Annealer {
public:
  /// No plan costs less than `lower_bound`. What a plan costs beyond it sets the temperatures.
  Annealer(const Problem& problem, const Neighbours* neighbours, Price lower_bound, Random random);

  /// Anneals for about `ticks`, of the `horizon` that is left to this annealer in all.
  void advance(const Solution& shared_best, Ticks ticks, Ticks horizon);

  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] Ticks work() const { return metropolis_.work() + grafting_; }

  /// The work of a cycle that is long enough for so many operations.
  [[nodiscard]] static Ticks full_cycle(Op operations);

private:
  [[nodiscard]] Ticks cycle_within(Ticks horizon) const;
  void begin_cycle(const Solution& shared_best, Ticks horizon);
  [[nodiscard]] double temperature() const;
  void graft_with(const Solution& best);

  const Problem& problem_;
  Price lower_bound_;
  bool is_tour_;
  Random random_;
  Metropolis metropolis_;
  Solution best_;
  Ticks grafting_ = 0; ///< The work of it so far.

  Ticks full_cycles_ = 0;
  Ticks short_length_ = 0; ///< Of the last of the short cycles.
  Ticks length_ = 0;       ///< Of this cycle,
  double progress_ = 1;    ///< and how much of it is done.
  double hottest_ = 0;
  double coldest_ = 0;
};

} // namespace ppl::search

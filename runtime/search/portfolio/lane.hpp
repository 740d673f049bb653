// One annealer's career: cycle after cycle of heating and cooling.
#pragma once

#include "search/local/annealer.hpp"

namespace ppl::search {

/// Hot cycles look for another arrangement of machines and setups; warm ones refine the best plan
/// that any method has. Cycles start short, so that there is soon a good plan, and the last one
/// ends with the search.
class alignas(64) Lane {
public:
  /// No plan costs less than `floor`. What a plan costs beyond it sets the temperatures.
  Lane(const Problem& problem, const Neighbours* neighbours, Price floor, Random random);

  /// Anneals for about `ticks`, of the `horizon` that is left to this lane in all.
  void advance(const Solution& shared_best, Ticks ticks, Ticks horizon);

  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] Ticks work() const { return annealer_.work(); }

  /// The work of a cycle that is long enough for the problem.
  [[nodiscard]] static Ticks full_cycle(const Problem& problem);

private:
  void begin_cycle(const Solution& shared_best, Ticks horizon);
  [[nodiscard]] double temperature() const;

  const Problem& problem_;
  Price floor_;
  bool is_travel_;
  Random random_;
  Annealer annealer_;
  Solution best_;

  Ticks full_cycles_ = 0;
  Ticks trial_length_ = 0;
  Ticks length_ = 0;
  double progress_ = 1;
  double hottest_ = 0;
  double coldest_ = 0;
};

} // namespace ppl::search

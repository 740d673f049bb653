// The inner loop of simulated annealing, over all the moves.
#pragma once

#include "search/local/plan_editor.hpp"

#include <vector>

namespace ppl::search {

/// A move for the worse is kept with a chance that falls exponentially with the rise in cost, over
/// the temperature. The caller sets that, so that cooling can follow counted work or the clock.
class Metropolis {
public:
  Metropolis(const Problem& problem, const Neighbours* neighbours, Random random);

  /// Starts from this plan, and forgets the best so far.
  void restart(const Solution& solution);

  /// Tries moves at one temperature, for about this much work.
  void run(double temperature, Ticks ticks);

  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] Solution current() const { return editor_.sequence.solution(); }
  [[nodiscard]] Ticks work() const { return editor_.sequence.work(); }

private:
  /// Each move gets its part of the work, whatever one try of it takes.
  struct Move {
    void (*apply)(PlanEditor&) = nullptr;
    double weight = 0;
    double used = 0; ///< Its work so far, over its weight.
  };

  void try_move(const Move& move, double temperature);
  void keep_if_best();
  void choose_best_modes();

  PlanEditor editor_;
  std::vector<Move> moves_;
  Solution best_;
  Ticks next_mode_review_ = 0;
};

} // namespace ppl::search

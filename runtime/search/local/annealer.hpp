// Simulated annealing over all the moves.
#pragma once

#include "search/local/workbench.hpp"

#include <vector>

namespace ppl::search {

/// One chain. Its caller sets the temperature, so that a run can follow counted work or the clock.
class Annealer {
public:
  Annealer(const Problem& problem, const Neighbours* neighbours, Random random);

  /// Starts from this plan, and forgets the best so far.
  void restart(const Solution& solution);

  /// Tries moves at one temperature, for about this much work.
  void run(double temperature, Ticks ticks);

  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] Solution current() const { return bench_.sequence.solution(); }
  [[nodiscard]] Ticks work() const { return bench_.work(); }

private:
  /// Each move gets a share of the work, whatever one try of it takes.
  struct Turn {
    void (*move)(Workbench&) = nullptr;
    double share = 0;
    double used = 0; ///< Its work so far, over its share.
  };

  void try_move(const Turn& turn, double temperature);
  void keep_if_best();
  void choose_best_modes();

  Workbench bench_;
  std::vector<Turn> turns_;
  Solution best_;
  Ticks next_mode_review_ = 0;
};

} // namespace ppl::search

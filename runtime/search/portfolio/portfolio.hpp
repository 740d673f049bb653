// `auto` and `exact`: the annealers and the prover take turns, and share what they find.
#pragma once

#include "search/local/neighbours.hpp"
#include "search/portfolio/budget.hpp"
#include "search/portfolio/lane.hpp"
#include "search/portfolio/prover.hpp"

#include <deque>
#include <optional>

namespace ppl::search {

/// Each turn has all the threads: either every lane anneals, or the prover works.
class Portfolio {
public:
  /// `bytes` is what the search may allocate.
  Portfolio(const Problem& problem, const SolveOptions& options, std::size_t bytes,
            const Stop& stop, Scoreboard& score);

  /// Until there is a proof, or the budget is used up.
  void run();

  /// Of the plans that cost what the best does, one near the reference. If `start` exists, it is
  /// a repair of that reference, and nearness is worth more work.
  [[nodiscard]] Solution break_ties(const Nearness& nearness, const Solution& start);

  [[nodiscard]] Ticks work() const;

private:
  [[nodiscard]] Potentials choose_potentials(std::size_t bytes);
  [[nodiscard]] double prover_share() const;
  [[nodiscard]] Ticks turn_length() const;
  void open();
  void prove(double share);
  void anneal(double share);
  [[nodiscard]] Ticks lane_work() const;

  const Problem& problem_;
  const SolveOptions& options_;
  const Stop& stop_;
  Scoreboard& score_;
  ThreadPool pool_;
  Budget budget_;

  std::optional<Neighbours> neighbours_;
  Price floor_ = 0;
  Prover prover_;
  std::deque<Lane> lanes_;

  Pace proving_;
  Pace annealing_;
  double prover_credit_ = 0;
  Ticks lane_work_at_last_gain_ = 0;
};

} // namespace ppl::search

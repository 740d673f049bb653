// `auto` and `exact`: the annealers and the prover take turns, and share what they find.
#pragma once

#include "search/local/annealer.hpp"
#include "search/local/neighbours.hpp"
#include "search/portfolio/prover.hpp"
#include "search/portfolio/work_budget.hpp"

#include <deque>
#include <optional>

namespace ppl::search {

/// Each turn has all the threads: either the annealers work side by side, or the prover does.
class Portfolio {
public:
  /// `bytes` is what the search may allocate.
  Portfolio(const Problem& problem, const SolveOptions& options, std::size_t bytes,
            const Stop& stop, Incumbent& incumbent);

  /// Until there is a proof, or the budget is used up.
  void run();

  /// Of the plans that cost what the best does, one near the reference. If `start` exists, it is
  /// a repair of that reference, and distance is worth more work.
  [[nodiscard]] Solution break_ties(const PlanDistance& distance, const Solution& start);

  [[nodiscard]] Ticks work() const;

private:
  [[nodiscard]] Potentials choose_potentials(std::size_t bytes);
  [[nodiscard]] Ticks prover_horizon(double fraction) const;
  [[nodiscard]] double prover_fraction() const;
  [[nodiscard]] Ticks turn_length() const;
  void prove(double fraction);
  void make_time_for_proof();
  void anneal(double fraction);
  [[nodiscard]] Ticks annealing_work() const;

  const Problem& problem_;
  const SolveOptions& options_;
  const Stop& stop_;
  Incumbent& incumbent_;
  ThreadPool pool_;
  Ticks usual_work_;
  WorkBudget budget_;

  std::optional<Neighbours> neighbours_;
  Price lower_bound_ = 0;
  Prover prover_;
  std::deque<Annealer> annealers_;

  Throughput proving_;
  Throughput annealing_;
  double prover_credit_ = 0; ///< The work that the prover is owed. It has the turn while above 0.
};

} // namespace ppl::search

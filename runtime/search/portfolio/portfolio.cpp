#include "search/portfolio/portfolio.hpp"

#include "search/local/descent.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ppl::search {
namespace {

Ticks scaled_work(double ticks, const SolveOptions& options) {
  constexpr double unlimited = WorkBudget::unlimited;
  return static_cast<Ticks>(options.algorithm == Algorithm::exact
                                ? unlimited
                                : std::min(options.effort * ticks, unlimited));
}

/// Enough for the plan to settle, or on a large part as much as a user will wait for.
Ticks usual_work(const Problem& problem, const SolveOptions& options) {
  using namespace tuning::effort;
  const double size = problem.size();
  const double ticks =
      std::min({per_size_cubed * size * size * size, large + (large_per_operation * size),
                huge + (huge_per_operation * size)});
  const double for_modes = std::min(static_cast<double>(first_level_ticks(problem)) / 4, least);
  return scaled_work(std::max(ticks, least) + for_modes, options);
}

} // namespace

Portfolio::Portfolio(const Problem& problem, const SolveOptions& options, std::size_t bytes,
                     const Stop& stop, Incumbent& incumbent)
    : problem_{problem}, options_{options}, stop_{stop}, incumbent_{incumbent},
      pool_{std::min(thread_count(options.threads), tuning::limits::threads)},
      usual_work_{usual_work(problem, options)}, budget_{stop, usual_work_, pool_.size()},
      prover_{problem,
              choose_potentials(bytes),
              {bytes, options.algorithm == Algorithm::exact || !incumbent.solution().exists()},
              stop} {}

/// Where patterns do not suit, the assignment bound takes their place if it fits in half of the
/// time and of the memory.
Potentials Portfolio::choose_potentials(std::size_t bytes) {
  Potentials chosen = cheapest_use(problem_);
  const std::size_t matrix_bytes = sizeof(Price) * problem_.size() * problem_.size();
  if (!suits_patterns(problem_) && matrix_bytes < bytes / 2 &&
      assignment_ticks(problem_) < budget_.left() / (budget_.is_timed() ? pool_.size() : 1) / 2) {
    Ticks work = 0;
    if (std::optional<Potentials> duals = assignment(problem_, stop_, work)) {
      if (is_tour(problem_)) {
        neighbours_.emplace(problem_, *duals);
      }
      if (duals->bound() > chosen.bound()) {
        chosen = std::move(*duals);
      }
    }
    budget_.count(work);
  }
  lower_bound_ = chosen.bound();
  incumbent_.raise_bound(lower_bound_);
  return chosen;
}

Ticks Portfolio::annealing_work() const {
  Ticks sum = 0;
  for (const Annealer& annealer : annealers_) {
    sum += annealer.work();
  }
  return sum;
}

Ticks Portfolio::work() const {
  return prover_.work() + annealing_work();
}

Ticks Portfolio::prover_horizon(double fraction) const {
  return proving_.work_for(fraction * static_cast<double>(budget_.left()));
}

double Portfolio::prover_fraction() const {
  namespace fractions = tuning::prover_fraction;
  if (!incumbent_.solution().exists()) {
    return 1;
  }
  const auto total = static_cast<double>(budget_.spent() + budget_.left());
  const double to_begin =
      std::min(static_cast<double>(first_level_ticks(problem_)) / total, fractions::to_begin);
  if (!prover_.uses_beam()) {
    return std::max(to_begin, fractions::without_beam);
  }
  if (prover_.work_to_prove(incumbent_) < static_cast<double>(prover_horizon(1))) {
    return fractions::finishing;
  }
  if (prover_.found_best(incumbent_)) {
    return fractions::promising;
  }
  if (neighbours_) {
    return fractions::tour;
  }
  // The annealers gain less and less from each further cycle, and from work beyond the first.
  const auto cycle = static_cast<double>(Annealer::full_cycle(problem_.rules.routes.usual_steps()));
  return std::max(
      {std::min(1 - std::sqrt(fractions::cycles_first * cycle / total), fractions::most),
       std::clamp(1 - (fractions::ticks_first / total), fractions::least, fractions::usual),
       to_begin});
}

/// A quarter of all that has been spent, within limits.
Ticks Portfolio::turn_length() const {
  using namespace tuning::effort;
  const Ticks longest = budget_.is_timed() ? longest_timed * pool_.size() : longest_counted;
  return std::min(
      {(proving_.spent() + annealing_.spent()) / 4 + first_turn, longest, budget_.left()});
}

void Portfolio::prove(double fraction) {
  const Ticks end = budget_.spent() + turn_length();
  const Ticks spent_before = budget_.spent();
  const Ticks work_before = prover_.work();
  do {
    const Ticks before = prover_.work();
    prover_.advance(incumbent_, prover_horizon(fraction), pool_);
    budget_.count(prover_.work() - before);
    make_time_for_proof();
  } while (budget_.spent() < end && !stop_.reached() && !incumbent_.is_proved() &&
           !prover_.is_idle(prover_horizon(fraction)));
  proving_.record(prover_.work() - work_before, budget_.spent() - spent_before);
}

void Portfolio::anneal(double fraction) {
  // Counted work has a fixed number of annealers, so that the plan is the same with any threads.
  const std::size_t annealers = budget_.is_timed() ? pool_.size() : tuning::effort::annealers;
  while (annealers_.size() < annealers) {
    annealers_.emplace_back(problem_, neighbours_ ? &*neighbours_ : nullptr, lower_bound_,
                            Random{options_.seed, annealers_.size()});
  }
  const Ticks spent_before = budget_.spent();
  const Ticks work_before = annealing_work();
  const Ticks length = turn_length();
  const Ticks horizon =
      annealing_.work_for(fraction * static_cast<double>(budget_.left())) / annealers;
  const Ticks piece =
      std::min<Ticks>(length / annealers / 4 + 1, tuning::effort::between_clock_checks);

  // The incumbent stands still during a turn, so the annealers cannot sway each other.
  const auto run_annealer = [&](std::size_t index, std::size_t) {
    Annealer& annealer = annealers_[index];
    const Ticks start = annealer.work();
    Ticks done = 0;
    do {
      annealer.advance(incumbent_.solution(), piece, horizon - std::min(horizon, done));
      done = annealer.work() - start;
    } while ((budget_.is_timed() ? budget_.spent() - spent_before : done * annealers) < length &&
             !stop_.reached() && annealer.best().cost > incumbent_.bound());
  };
  pool_.for_each(annealers, budget_.is_timed() ? WorkBudget::unlimited : length, run_annealer);

  budget_.count(annealing_work() - work_before);
  annealing_.record(annealing_work() - work_before, budget_.spent() - spent_before);
  for (const Annealer& annealer : annealers_) {
    incumbent_.improve(annealer.best());
  }
}

/// Counted work goes on past its usual end while a proof looks near, or there is no plan yet.
void Portfolio::make_time_for_proof() {
  using namespace tuning::effort;
  const Ticks most = scaled_work(for_proof, options_);
  const bool is_near = !incumbent_.solution().exists() ||
                       proof_margin * prover_.work_to_prove(incumbent_) < static_cast<double>(most);
  budget_.set_total(std::max(usual_work_, is_near ? most : 0));
}

void Portfolio::run() {
  while (!incumbent_.is_proved() && !budget_.used_up()) {
    double fraction = prover_fraction();
    fraction = prover_.is_idle(prover_horizon(fraction)) ? 0 : fraction;
    // The prover has given up. With no plan there is nothing to anneal, and `exact` with no time
    // limit would anneal for ever.
    if (fraction == 0 && (!incumbent_.solution().exists() ||
                          (options_.algorithm == Algorithm::exact && !budget_.is_timed()))) {
      return;
    }
    const Ticks before = budget_.spent();
    const bool proving = fraction == 1 || (fraction > 0 && prover_credit_ > 0);
    if (proving) {
      prove(fraction);
    } else {
      anneal(1 - fraction);
    }
    prover_credit_ +=
        static_cast<double>(budget_.spent() - before) * (proving ? fraction - 1 : fraction);
  }
}

Solution Portfolio::break_ties(const PlanDistance& distance, const Solution& start) {
  namespace ties = tuning::ties;
  Solution nearest = incumbent_.solution();
  const Price cost = nearest.cost;
  const Ticks allowance = start.exists() ? ties::with_start + prover_.work()
                                         : std::clamp<Ticks>(2 * work(), ties::least, ties::most);
  // After a cheap proof, one more pass can find the nearest plan exactly, if the scaled costs fit.
  if (incumbent_.is_proved() && cost + 1 < infinite / distance.span() &&
      prover_.work() < allowance) {
    const Context context = prover_.context_for_ties(distance);
    const std::size_t width = allowance / 100 / (problem_.size() + 1);
    Beam beam{context, {.width = width + 1, .bytes = prover_.bytes_for_beam()}};
    while (!beam.finished() && beam.work() < 2 * allowance && !stop_.reached()) {
      beam.advance(cost + 1, WorkBudget::unlimited, pool_);
    }
    if (beam.finished() && beam.best().exists()) {
      nearest = beam.best();
      assert(nearest.cost == cost);
      if (!beam.dropped_any()) {
        return nearest;
      }
    }
  }
  // Otherwise descend, from the best plan and from the repaired start.
  const Ticks ticks =
      stop_.reached() ? ties::after_stop
                      : std::min<Ticks>(allowance, ties::descent_per_operation * problem_.size());
  nearest = descend(problem_, distance, nearest, ticks, stop_);
  if (start.exists()) {
    const Solution other = descend(problem_, distance, start, ticks, stop_);
    if (std::pair{other.cost, distance.of(problem_, other)} <
        std::pair{nearest.cost, distance.of(problem_, nearest)}) {
      nearest = other;
    }
  }
  return nearest;
}

} // namespace ppl::search

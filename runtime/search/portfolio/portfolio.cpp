#include "search/portfolio/portfolio.hpp"

#include "search/local/settle.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

constexpr std::size_t most_threads = 256;
constexpr Ticks opening_ticks = 8'000'000;

/// A few seconds up to 200 operations, and three times that from 1,000.
Ticks counted_work(const Problem& problem, const SolveOptions& options) {
  if (options.algorithm == Algorithm::exact) {
    return Budget::endless;
  }
  const double operations = std::clamp<double>(problem.size(), 200, 1000);
  const double ticks = options.effort * (2e9 + (1e7 * operations));
  return static_cast<Ticks>(std::min(ticks, double{Budget::endless}));
}

} // namespace

Portfolio::Portfolio(const Problem& problem, const SolveOptions& options, std::size_t bytes,
                     const Stop& stop, Scoreboard& score)
    : problem_{problem}, options_{options}, stop_{stop}, score_{score},
      pool_{std::min(thread_count(options.threads), most_threads)},
      budget_{stop, counted_work(problem, options), pool_.size()},
      prover_{problem,
              choose_potentials(bytes),
              {bytes, options.algorithm == Algorithm::exact || !score.best().exists()},
              stop} {}

Potentials Portfolio::choose_potentials(std::size_t bytes) {
  Potentials chosen = cheapest_use(problem_);
  const std::size_t matrix_bytes = sizeof(Price) * problem_.size() * problem_.size();
  if (!suits_patterns(problem_) && matrix_bytes < bytes / 2 &&
      assignment_ticks(problem_) <
          budget_.left() / (budget_.is_timed() ? pool_.size() : 1) / 2) {
    Ticks work = 0;
    if (std::optional<Potentials> duals = assignment(problem_, stop_, work)) {
      if (is_mostly_travel(problem_)) {
        neighbours_.emplace(problem_, *duals);
      }
      if (duals->bound() > chosen.bound()) {
        chosen = std::move(*duals);
      }
    }
    budget_.count(work);
  }
  floor_ = chosen.bound();
  score_.raise(floor_);
  return chosen;
}

Ticks Portfolio::lane_work() const {
  Ticks sum = 0;
  for (const Lane& lane : lanes_) {
    sum += lane.work();
  }
  return sum;
}

Ticks Portfolio::work() const {
  return prover_.work() + lane_work();
}

double Portfolio::prover_share() const {
  if (prover_.exhausted()) {
    return 0;
  }
  if (!score_.best().exists()) {
    return 1;
  }
  if (!prover_.uses_beam()) {
    return 0.07;
  }
  const Ticks idle = lane_work() - lane_work_at_last_gain_;
  const bool lanes_are_stuck = idle > 4 * Lane::full_cycle(problem_) && idle > lane_work() / 2;
  const bool hopeful =
      prover_.hopeful(score_, proving_.work_for(static_cast<double>(budget_.left())));
  if (lanes_are_stuck && (hopeful || options_.algorithm == Algorithm::exact)) {
    return 0.95;
  }
  if (hopeful || prover_.leads(score_) || problem_.size() <= 40) {
    return 0.7;
  }
  if (neighbours_) {
    return 0.12;
  }
  return lanes_are_stuck ? 0.4 : 0.2;
}

/// Short at first, as a small part is proved in a millisecond or two.
Ticks Portfolio::turn_length() const {
  const Ticks longest = budget_.is_timed() ? 20'000'000 * pool_.size() : 60'000'000;
  return std::min({(proving_.spent() + annealing_.spent()) / 4 + 200'000, longest, budget_.left()});
}

void Portfolio::prove(double share) {
  const Ticks end = budget_.spent() + turn_length();
  const Ticks spent_before = budget_.spent();
  const Ticks work_before = prover_.work();
  const Price cost_before = score_.best().cost;
  do {
    const Ticks before = prover_.work();
    prover_.advance(score_, proving_.work_for(share * static_cast<double>(budget_.left())),
                    pool_);
    budget_.count(prover_.work() - before);
  } while (budget_.spent() < end && !stop_.reached() && !score_.closed() && !prover_.exhausted());
  proving_.record(prover_.work() - work_before, budget_.spent() - spent_before);
  if (score_.best().cost < cost_before) {
    lane_work_at_last_gain_ = lane_work();
  }
}

void Portfolio::anneal(double share) {
  // Counted work has a fixed number of lanes, so that the plan is the same with any threads.
  const std::size_t lanes = budget_.is_timed() ? pool_.size() : (problem_.size() > 150 ? 2 : 4);
  while (lanes_.size() < lanes) {
    lanes_.emplace_back(problem_, neighbours_ ? &*neighbours_ : nullptr, floor_,
                        Random{options_.seed, lanes_.size()});
  }
  const Ticks spent_before = budget_.spent();
  const Ticks work_before = lane_work();
  const Ticks length = turn_length();
  const Ticks horizon = annealing_.work_for(share * static_cast<double>(budget_.left())) / lanes;
  const Ticks piece = std::min<Ticks>(length / lanes / 4 + 1, 500'000);

  const auto run_lane = [&](std::size_t index, std::size_t) {
    Lane& lane = lanes_[index];
    const Ticks start = lane.work();
    Ticks done = 0;
    do {
      lane.advance(score_.best(), piece, horizon - std::min(horizon, done));
      done = lane.work() - start;
    } while ((budget_.is_timed() ? budget_.spent() - spent_before : done * lanes) < length &&
             !stop_.reached() && lane.best().cost > score_.bound());
  };
  pool_.for_each(lanes, budget_.is_timed() ? Budget::endless : length, run_lane);

  budget_.count(lane_work() - work_before);
  annealing_.record(lane_work() - work_before, budget_.spent() - spent_before);
  for (const Lane& lane : lanes_) {
    if (score_.offer(lane.best())) {
      lane_work_at_last_gain_ = lane_work();
    }
  }
}

/// A small part is mostly proved here, on one thread. The work is counted even under a time limit,
/// so that such a part always gets the same plan.
void Portfolio::open() {
  const auto prove_until = [&](Ticks work) {
    while (prover_.work() < work && !score_.closed() && !prover_.exhausted() && !stop_.reached()) {
      prover_.advance(score_, 100 * opening_ticks, pool_);
    }
  };
  prove_until(opening_ticks / 8);
  if (!score_.closed() && score_.best().exists()) {
    // The beam prunes by the best plan, and a little annealing finds a better one than it does.
    constexpr Ticks annealing = opening_ticks / 12;
    Lane lane{problem_, nullptr, floor_, Random{options_.seed}};
    while (lane.work() < annealing) {
      lane.advance(score_.best(), annealing / 50, annealing - lane.work());
    }
    score_.offer(lane.best());
  }
  prove_until(opening_ticks);
  budget_.count(prover_.work());
}

void Portfolio::run() {
  if (problem_.size() <= 25 && budget_.left() > opening_ticks) {
    open();
  }
  while (!score_.closed() && !budget_.used_up()) {
    const double share = prover_share();
    if (share == 0 && (options_.algorithm == Algorithm::exact || !score_.best().exists()) &&
        !(budget_.is_timed() && score_.best().exists())) {
      return;
    }
    const Ticks before = budget_.spent();
    const bool proving = share == 1 || (share > 0 && prover_credit_ > 0);
    if (proving) {
      prove(share);
    } else {
      anneal(1 - share);
    }
    prover_credit_ += static_cast<double>(budget_.spent() - before) * (proving ? share - 1 : share);
  }
}

Solution Portfolio::break_ties(const Nearness& nearness, const Solution& start) {
  Solution nearest = score_.best();
  const Price cost = nearest.cost;
  const Ticks allowance = start.exists() ? 300'000'000 + prover_.work()
                                         : std::clamp<Ticks>(2 * work(), 1'500'000, 20'000'000);
  if (score_.closed() && cost < infinite / nearness.span() / 4 && prover_.work() < 8 * allowance) {
    const Context context = prover_.context_for_ties(nearness);
    const std::size_t width = allowance / 100 / (problem_.size() + 1);
    Beam beam{context, {width + 1, prover_.bytes_for_beam()}};
    while (!beam.finished() && beam.work() < 2 * allowance && !stop_.reached()) {
      beam.advance(cost + 1, pool_);
    }
    if (beam.finished() && beam.best().exists()) {
      nearest = beam.best();
      if (!beam.dropped_any()) {
        return nearest;
      }
    }
  }
  const Ticks ticks =
      stop_.reached() ? 3'000'000 : std::min<Ticks>(allowance, 400'000 * problem_.size());
  nearest = settle(problem_, nearness, nearest, ticks, stop_);
  if (start.exists()) {
    const Solution other = settle(problem_, nearness, start, ticks, stop_);
    if (std::pair{other.cost, nearness.of(problem_, other)} <
        std::pair{nearest.cost, nearness.of(problem_, nearest)}) {
      nearest = other;
    }
  }
  return nearest;
}

} // namespace ppl::search

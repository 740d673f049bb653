#include "population/comparison.hpp"

#include <algorithm>

namespace ppl::population {
namespace {

std::optional<Spread> spread_of(const std::vector<Cost>& costs) {
  if (costs.empty()) {
    return std::nullopt;
  }
  // The plain sum could overflow.
  const auto count = static_cast<std::int64_t>(costs.size());
  std::int64_t quotients = 0;
  std::int64_t remainders = count / 2;
  for (const Cost cost : costs) {
    quotients += cost.micros() / count;
    remainders += cost.micros() % count;
  }
  const auto [min, max] = std::ranges::minmax(costs);
  return Spread{min, Cost::from_micros(quotients + (remainders / count)), max};
}

template <class Moment>
std::optional<Spread> spread_after(const std::vector<Trial>& trials, Moment moment,
                                   Moment Improvement::* clock) {
  std::vector<Cost> costs;
  for (const Trial& trial : trials) {
    const auto later = std::ranges::upper_bound(trial.improvements, moment, {}, clock);
    if (later != trial.improvements.begin()) {
      costs.push_back(std::prev(later)->cost);
    } else if (trial.cost) {
      return std::nullopt;
    }
  }
  return spread_of(costs);
}

} // namespace

Trial run_trial(const Model& model, SolveOptions options) {
  Trial trial{.seed = options.seed};
  std::size_t iteration = 0;
  const auto note = [&](Seconds elapsed, Cost cost) {
    if (!trial.cost || cost < *trial.cost) {
      trial.cost = cost;
      trial.improvements.push_back({iteration, elapsed, cost});
    }
  };
  options.on_progress = [&](const Progress& progress) {
    iteration = std::max(iteration, progress.iteration);
    if (progress.cost) {
      note(progress.elapsed, *progress.cost);
    }
  };
  const Result result = solve(model, options);
  if (result.has_plan()) {
    note(result.elapsed, result.cost());
  }
  trial.status = result.status;
  trial.bound = result.bound;
  trial.elapsed = result.elapsed;
  return trial;
}

std::optional<Spread> Series::final_costs() const {
  return costs_after(Seconds::max());
}

std::optional<Spread> Series::costs_after(std::size_t iteration) const {
  return spread_after(trials, iteration, &Improvement::iteration);
}

std::optional<Spread> Series::costs_after(Seconds elapsed) const {
  return spread_after(trials, elapsed, &Improvement::elapsed);
}

std::size_t Series::hits(Cost best) const {
  return static_cast<std::size_t>(std::ranges::count(trials, std::optional{best}, &Trial::cost));
}

std::size_t Series::failures() const {
  return static_cast<std::size_t>(std::ranges::count(trials, std::optional<Cost>{}, &Trial::cost));
}

Seconds Series::mean_time() const {
  Seconds total{};
  for (const Trial& trial : trials) {
    total += trial.elapsed;
  }
  return total / std::max<std::size_t>(trials.size(), 1);
}

void Comparison::learn_from(const Trial& trial) {
  bound = std::max(bound, trial.bound);
  if (trial.cost) {
    best = std::min(best.value_or(*trial.cost), *trial.cost);
  }
}

std::optional<double> Comparison::gap(Cost cost) const {
  if (bound == Cost{}) {
    return cost == bound ? std::optional{0.0} : std::nullopt;
  }
  return 100 * (cost - bound).approximate() / bound.approximate();
}

std::vector<std::size_t> Comparison::sampled_iterations(std::size_t most) const {
  const std::size_t steps = std::min(iterations, most);
  std::vector<std::size_t> sample{0};
  for (std::size_t step = 1; step <= steps; ++step) {
    sample.push_back(iterations * step / steps);
  }
  return sample;
}

} // namespace ppl::population

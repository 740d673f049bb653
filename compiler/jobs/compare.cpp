// Runs several algorithms over the same seeds.
#include "jobs/solve.hpp"
#include "support/threads.hpp"

#include <algorithm>

namespace ppl::jobs {

population::Comparison compare_algorithms(const PartFile& part, const Model& model,
                                          std::vector<population::Series> series, std::size_t runs,
                                          const Solver& solver,
                                          const std::function<void(std::size_t)>& on_run) {
  using population::Trial;
  const SolveOptions& common = solver.options();
  const Trial reference = population::run_trial(model, common);
  if (reference.status == Status::infeasible) {
    throw Failure{Cause::bad_input, "the part has no plan", {part.why_no_plan(model, common.stop)}};
  }
  // Under a time limit a run may not reach its last iteration, so the curves end where gains do.
  population::Comparison comparison{std::move(series),
                                    common.time_limit ? 0 : common.population.iterations};
  comparison.learn_from(reference);

  // Seed by seed, so that all algorithms meet the same load, and have runs to show after a stop.
  const std::size_t algorithms = comparison.series.size();
  const Shares shares = divide(
      algorithms * runs, {.threads = solver.budget().threads, .memory_mb = common.memory_limit_mb});
  const auto run_one = [&](std::size_t index) -> std::optional<Trial> {
    if (solver.stopped()) {
      return std::nullopt;
    }
    SolveOptions options = common;
    options.algorithm = comparison.series[index % algorithms].algorithm;
    options.seed += index / algorithms;
    options.threads = 1;
    options.memory_limit_mb = shares.each.memory_mb;
    Trial trial = population::run_trial(model, options);
    return solver.stopped() ? std::nullopt : std::optional{std::move(trial)};
  };
  const auto record = [&](std::size_t index, std::optional<Trial> trial) {
    if (!trial) {
      return;
    }
    if (common.time_limit && trial->cost) {
      comparison.iterations = std::max(comparison.iterations, trial->improvements.back().iteration);
    }
    comparison.learn_from(*trial);
    comparison.series[index % algorithms].trials.push_back(std::move(*trial));
    on_run(index + 1);
  };
  map_in_order(algorithms * runs, shares.at_once, run_one, record);
  return comparison;
}

} // namespace ppl::jobs

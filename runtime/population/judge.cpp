#include "population/judge.hpp"

namespace ppl::population {

Judge::Judge(const Space& space, const SolveOptions& options, Clock::time_point start)
    : space_{space}, options_{options}, start_{start}, order_repair_{space}, setup_repair_{space},
      fitness_{space} {}

void Judge::assess(Wolf& wolf, Order order) {
  if (order == Order::disturbed || space_.has_routes()) {
    order_repair_.repair(wolf);
  }
  wolf.score.conflicts = setup_repair_.repair(wolf);
  wolf.score.cost = fitness_.cost(wolf);
  ++evaluations_;
  if (leaders_.consider(wolf) && wolf.score.legal() && options_.on_progress) {
    options_.on_progress(
        {.elapsed = Clock::now() - start_, .cost = wolf.score.cost, .iteration = iteration_});
  }
}

Outcome Judge::outcome() const {
  Outcome outcome{.evaluations = evaluations_};
  if (!leaders_.empty() && leaders_.alpha().score.legal()) {
    outcome.best = space_.plan_of(leaders_.alpha());
  }
  return outcome;
}

} // namespace ppl::population

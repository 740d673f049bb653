#include "ppl/solve.hpp"

#include "search/exact/beam.hpp"
#include "search/feasibility.hpp"
#include "search/local/best_modes.hpp"

namespace ppl {

Result solve(const Model& model, const SolveOptions& options) {
  using namespace search;
  const Stop stop{options.time_limit, options.stop};
  validate(model);
  Result result{.algorithm = options.algorithm};
  const FeasibilityResult feasibility = decide_feasibility(model, stop);
  if (feasibility.answer != Feasibility::has_plan) {
    result.status =
        feasibility.answer == Feasibility::no_plan ? Status::infeasible : Status::unknown;
    return result;
  }
  const Problem problem = make_problem(model);
  const StateSpace space{problem.rules};
  const Guide guide{.potentials = cheapest_use(problem)};
  const auto free = free_steps(problem);
  const Context context{problem, space, guide, free};
  Solution best = best_modes(problem, order_of(problem, feasibility.witness), result.work);
  Price bound = guide.potentials.bound();
  Workers workers{1};
  for (std::size_t width = 1;
       bound < best.cost && !stop.reached() && (options.time_limit || result.work < 300'000'000);
       width *= 4) {
    Beam beam{context, {width, options.memory_limit_mb << 20U}};
    while (!beam.finished() && !stop.reached()) {
      beam.advance(best.cost, workers);
    }
    if (beam.finished() && beam.best().cost < best.cost) {
      best = beam.best();
    }
    bound = std::min(best.cost, std::max(bound, beam.bound()));
    result.work += beam.work();
  }
  result.plan = to_plan(model, problem, best);
  result.evaluation = verify(model, result.plan);
  result.bound = problem.to_cost(bound);
  if (result.evaluation.legal()) {
    result.status = result.bound == result.cost() ? Status::optimal : Status::feasible;
  }
  result.elapsed = stop.elapsed();
  return result;
}

} // namespace ppl

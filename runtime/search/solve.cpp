#include "ppl/solve.hpp"

#include "population/run.hpp"
#include "search/core/portable_math.hpp"
#include "search/feasibility.hpp"
#include "search/local/best_modes.hpp"
#include "search/portfolio/portfolio.hpp"
#include "search/tuning.hpp"
#include "search/twins/merged_twins.hpp"

#include <algorithm>
#include <stdexcept>

namespace ppl {
namespace {

using namespace search;

void check_options(const Model& model, const SolveOptions& options) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) {
      throw std::invalid_argument{message};
    }
  };
  const PopulationOptions& population = options.population;
  require(!options.time_limit || options.time_limit->count() >= 0, "the time limit is negative");
  require(options.effort > 0, "the effort must be above 0");
  require(population.size > 0 && population.tournament > 0,
          "the population and the tournament need at least one member");
  for (const double probability :
       {population.crossover, population.shift_mutation, population.resource_mutation}) {
    require(probability >= 0 && probability <= 1, "a probability must lie between 0 and 1");
  }
  require(std::isfinite(population.inertia_start) && std::isfinite(population.inertia_end),
          "the inertia must be a finite number");
  if (options.start) {
    require(std::ranges::all_of(
                options.start->steps,
                [&](const Step& step) { return model.operations.contains(step.operation); }),
            "the plan to start from has an operation that the model lacks");
  }
}

/// About what a model and its compiled forms take.
std::size_t bytes_held(const Model& model, const Problem& problem) {
  std::size_t bytes = (2 * problem.rules.order.ancestors.bytes()) + (100 * model.transfers.size());
  for (const Operation& operation : model.operations) {
    bytes += 4096 + (4 * sizeof(Mode) * operation.modes.size());
  }
  return bytes;
}

/// The memory limit, less what the program and the model hold already. A limit that is too low even
/// for those still leaves enough to prove a small part.
std::size_t bytes_for_search(const Model& model, const Problem& problem,
                             const SolveOptions& options) {
  constexpr std::size_t megabyte = std::size_t{1} << 20U;
  const std::size_t used = (10 * megabyte) + bytes_held(model, problem);
  const std::size_t limit = std::min<std::size_t>(options.memory_limit_mb, 1U << 30U) * megabyte;
  return std::max(limit - std::min(limit, used), std::min(limit / 8, megabyte));
}

/// A bound for a few milliseconds, beside an algorithm that proves nothing itself.
Cost quick_bound(const Problem& problem, const Stop& stop) {
  namespace patterns = tuning::patterns;
  Price bound = cheapest_use(problem).bound();
  if (suits_patterns(problem) && problem.modes.size() <= patterns::quick_modes) {
    ThreadPool alone{1};
    CostPartition partition{problem, infinite, stop};
    partition.coarsen(patterns::first_states, 0, {}, stop);
    constexpr double last_step = patterns::last_steps / patterns::quick_ascents;
    for (int ascent = 0; ascent < patterns::quick_ascents && !stop.reached(); ++ascent) {
      const double progress = static_cast<double>(ascent) / patterns::quick_ascents;
      partition.ascend(geometric(patterns::first_step, last_step, progress), alone);
    }
    bound = std::max(bound, partition.bound());
  }
  return problem.to_cost(bound);
}

/// Every plan passes the plain evaluator before anyone sees it.
void set_plan(const Model& model, Plan plan, Result& result) {
  result.plan = std::move(plan);
  result.evaluation = verify(model, result.plan);
  if (!result.evaluation.legal()) {
    throw std::logic_error{"the search made an illegal plan: " +
                           result.evaluation.faults.front().message};
  }
  if (result.bound > result.cost()) {
    throw std::logic_error{"the search's bound is above its plan's cost"};
  }
  result.status = result.bound == result.cost() ? Status::optimal : Status::feasible;
}

void evolve(const Model& model, const SolveOptions& options, const Stop& stop, Result& result) {
  result.bound = quick_bound(make_problem(model), stop);
  SolveOptions own = options;
  if (options.time_limit) {
    own.time_limit = std::max(*options.time_limit - stop.elapsed(), Seconds{0});
  }
  if (options.on_progress) {
    own.on_progress = [&](Progress progress) {
      progress.elapsed = stop.elapsed();
      progress.bound = result.bound;
      options.on_progress(progress);
    };
  }
  population::RunResult run = population::run(model, own);
  result.work = run.evaluations;
  if (run.best) {
    set_plan(model, std::move(*run.best), result);
  }
}

/// Searches of a part and of its merged twins each report from their own beginning.
std::function<void(const Progress&)> only_gains(const std::function<void(const Progress&)>& report,
                                                Progress& best) {
  return [&](Progress now) {
    now.bound = std::max(now.bound, best.bound);
    if (best.cost && (!now.cost || *best.cost < *now.cost)) {
      now.cost = best.cost;
    }
    if (now.cost != best.cost || now.bound != best.bound) {
      report(best = now);
    }
  };
}

void optimize(const Model& model, const SolveOptions& options, const Plan& witness,
              const Stop& stop, Result& result);

/// Leaves the search to the smaller model, and takes its plan and its bound.
void optimize_merged(const Model& model, const Problem& problem, const MergedTwins& twins,
                     SolveOptions options, const Stop& stop, Incumbent& incumbent, Ticks& work) {
  const Plan reference = options.start.value_or(Plan{});
  options.memory_limit_mb -= std::min(options.memory_limit_mb, bytes_held(model, problem) >> 20U);
  if (options.start) {
    options.start = twins.shrink(reference);
  }
  Result merged;
  optimize(twins.model, options, twins.shrink(to_plan(model, problem, incumbent.solution())), stop,
           merged);
  work += merged.work;
  if (merged.has_plan()) {
    incumbent.improve(
        best_modes(problem, twins.expand(model, problem, merged.plan, reference), work));
    if (problem.to_cost(incumbent.solution().cost) > merged.cost()) {
      throw std::logic_error{"a plan became more expensive when its twins were parted"};
    }
  }
  incumbent.raise_bound(
      merged.status == Status::infeasible ? infinite : problem.numbering.price(merged.bound));
}

/// `witness` is a legal plan, or empty if none is known.
void optimize(const Model& model, const SolveOptions& options, const Plan& witness,
              const Stop& stop, Result& result) {
  const Plan reference = options.start.value_or(Plan{});
  const Evaluation old = options.start ? verify(model, reference) : Evaluation{};
  const bool start_is_legal = options.start && old.legal();
  const Problem problem = make_problem(model, reference);

  Incumbent incumbent{problem, stop, options};
  if (const Plan& first = start_is_legal ? reference : witness; !first.steps.empty()) {
    incumbent.improve(best_modes(problem, order_of(problem, first), result.work));
  }
  const Solution start = options.start ? incumbent.solution() : Solution{};
  const std::optional<MergedTwins> twins = merge_twins(model, problem);
  if (twins) {
    optimize_merged(model, problem, *twins, options, stop, incumbent, result.work);
  }
  // Ties are broken here in any case, as the nearest plan may keep twins apart.
  Portfolio portfolio{problem, options, bytes_for_search(model, problem, options), stop, incumbent};
  if (!twins) {
    portfolio.run();
  }
  result.work += portfolio.work();

  if (!incumbent.solution().exists()) {
    result.status = incumbent.is_proved() ? Status::infeasible : Status::unknown;
    result.bound = incumbent.is_proved() ? Cost{} : problem.to_cost(incumbent.bound());
    return;
  }
  result.bound = problem.to_cost(incumbent.bound());
  if (start_is_legal && old.cost() == problem.to_cost(incumbent.solution().cost)) {
    set_plan(model, reference, result);
    return;
  }
  const Solution chosen = portfolio.break_ties(PlanDistance{model, problem, reference}, start);
  set_plan(model, to_plan(model, problem, chosen), result);
  if (result.cost() != problem.to_cost(chosen.cost)) {
    throw std::logic_error{"the search and the evaluator disagree about a plan's cost"};
  }
}

} // namespace

Result solve(const Model& model, const SolveOptions& options) {
  const Stop stop{options.time_limit, options.stop};
  validate(model);
  check_options(model, options);
  Result result{.algorithm = options.algorithm};
  const FeasibilityResult feasibility =
      decide_feasibility(model, stop, options.start.value_or(Plan{}));
  if (feasibility.answer == Feasibility::no_plan) {
    result.status = Status::infeasible;
  } else if (model.operations.empty()) {
    set_plan(model, {}, result);
  } else if (options.algorithm == Algorithm::automatic || options.algorithm == Algorithm::exact) {
    SolveOptions own = options;
    Progress best;
    if (options.on_progress) {
      own.on_progress = only_gains(options.on_progress, best);
    }
    optimize(model, own, feasibility.answer == Feasibility::has_plan ? feasibility.witness : Plan{},
             stop, result);
  } else {
    evolve(model, options, stop, result);
  }
  result.elapsed = stop.elapsed();
  return result;
}

} // namespace ppl

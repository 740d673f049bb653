#include "cli/search.hpp"

#include "support/threads.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace ppl::cli {
namespace {

constexpr double longest_seconds = 1e9; // Still fits the clock's 64 bits of nanoseconds.

template <class Number>
std::string with_default(std::string_view help, Number value) {
  return fmt::format("{} Default: {}.", help, value);
}

Parameter chance_option(std::string name, std::string_view help, double& target) {
  return number_option(std::move(name), "P", with_default(help, target), {0, 1}, into(target));
}

bool is_proved(const Result& result) {
  return result.status == Status::optimal || result.status == Status::infeasible;
}

/// Keeps what an earlier search of the same model had proved and spent.
Result continued(const Result& earlier, Result later) {
  later.elapsed += earlier.elapsed;
  later.work += earlier.work;
  raise_bound(later, earlier.bound);
  return later;
}

std::string label_of(const Model& model) {
  return model.scenario.value_or("") +
         (model.without.empty() ? ""
                                : fmt::format("{}without {}", model.scenario ? ", " : "",
                                              fmt::join(model.without, ", ")));
}

} // namespace

std::vector<Parameter> limit_options(SolveOptions& options) {
  return {
      number_option(
          "--time-limit", "SECONDS",
          "Wall clock for the whole command. The search uses all of it unless it has a proof.",
          {0, longest_seconds},
          [&options](double seconds) { options.time_limit = Seconds{seconds}; }),
      number_option("--effort", "N",
                    "With no time limit, do N times the usual amount of work. The plan then does "
                    "not depend on threads or load.",
                    {0.001, 1e6}, into(options.effort)),
      count_option("--seed", "N", with_default("The seed of the random choices.", options.seed), {},
                   into(options.seed)),
      threads_option(options.threads),
      count_option("--memory-limit", "MB",
                   with_default("The search narrows to stay within this.", options.memory_limit_mb),
                   {1, std::uint64_t{1} << 30U}, into(options.memory_limit_mb))};
}

std::vector<Parameter> population_options(PopulationOptions& options) {
  return {
      count_option("--population", "N",
                   with_default("The number of wolves, particles or individuals.", options.size),
                   {1, 1'000'000}, into(options.size)),
      count_option("--iterations", "N",
                   with_default("The number of generations.", options.iterations),
                   {0, 1'000'000'000}, into(options.iterations)),
      count_option("--tournament", "N",
                   with_default("How many compete in each selection.", options.tournament),
                   {1, 1'000'000}, into(options.tournament)),
      chance_option("--crossover", "The chance of crossover.", options.crossover),
      chance_option("--shift-mutation", "The chance of moving an operation.",
                    options.shift_mutation),
      chance_option("--resource-mutation", "The chance of changing a resource.",
                    options.resource_mutation),
      number_option("--inertia-start", "W",
                    with_default("The first inertia weight.", options.inertia_start), {0, 100},
                    into(options.inertia_start)),
      number_option("--inertia-end", "W",
                    with_default("The last inertia weight.", options.inertia_end), {0, 100},
                    into(options.inertia_end))};
}

Parameter algorithm_option(Algorithm& algorithm) {
  std::vector<std::string> names;
  for (int index = 0; index <= static_cast<int>(Algorithm::cpso); ++index) {
    names.emplace_back(to_string(static_cast<Algorithm>(index)));
  }
  return choice_option(
      "--algorithm", "NAME",
      "How to search. The default is auto; exact runs until it has a proof or meets a limit.",
      names, [&algorithm](const std::string& name) { algorithm = algorithm_named(name).value(); });
}

ExitCode exit_code_of(const Result& result) {
  if (result.has_plan()) {
    return ExitCode::done;
  }
  return result.status == Status::infeasible ? ExitCode::rejected : ExitCode::limit_reached;
}

void raise_bound(Result& result, Cost bound) {
  result.bound = std::max(result.bound, bound);
  if (result.has_plan() && result.bound == result.cost()) {
    result.status = Status::optimal;
  }
}

Search::Search(SolveOptions options)
    : options_{std::move(options)},
      budget_{.threads = thread_count(options_.threads), .memory_mb = options_.memory_limit_mb} {
  options_.stop = interrupt_.token();
  if (options_.time_limit) {
    budget_.deadline =
        process_start() + std::chrono::duration_cast<Clock::duration>(*options_.time_limit);
  }
}

Outcome Search::run(std::span<Job> jobs, const Budget& budget, Show show) {
  std::vector<Outcome> outcomes(jobs.size());
  share_out(jobs.size(), {1, budget}, [&](std::size_t index, const Budget& share) {
    return outcomes[index] = improve(jobs[index], share, show);
  });
  return std::ranges::count(outcomes, Outcome::wants_more_time) > 0 ? Outcome::wants_more_time
                                                                    : Outcome::settled;
}

Outcome Search::improve(Job& job, const Budget& budget, Show show) {
  if (is_proved(job.result)) {
    return Outcome::settled;
  }
  SolveOptions options = options_;
  budget.apply(options);
  options.start = job.result.has_plan() ? job.result.plan : job.start;
  if (show == Show::progress) {
    options.on_progress = [this, label = label_of(job.model)](const Progress& progress) {
      live_line_.show(describe(progress) + "  " + label);
    };
    options.on_progress({});
  }
  job.result = continued(job.result, solve(job.model, options));
  // A population algorithm's run is its stated number of generations, and is never lengthened.
  const bool can_go_on =
      options.algorithm == Algorithm::automatic || options.algorithm == Algorithm::exact;
  return can_go_on && !is_proved(job.result) && !interrupted() ? Outcome::wants_more_time
                                                               : Outcome::settled;
}

} // namespace ppl::cli

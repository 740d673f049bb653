// `ppl compare`: runs several algorithms over the same seeds.
#include "cli/output.hpp"
#include "cli/part.hpp"
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "report/comparison.hpp"
#include "support/threads.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::cli {
namespace {

using population::Comparison;
using population::Series;
using population::Trial;

std::size_t last_improvement(const Comparison& comparison) {
  std::size_t last = 0;
  for (const Series& series : comparison.series) {
    for (const Trial& trial : series.trials) {
      last = std::max(last, trial.cost ? trial.improvements.back().iteration : 0);
    }
  }
  return last;
}

class Compare final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "compare",
        .summary = "Run algorithms side by side on one part.",
        .details =
            "Each algorithm runs once for each seed, on one thread, and the runs share all cores. "
            "With no time limit, a seed gives one result whatever the number of threads. "
            "The csv and html formats hold the convergence curves. Ctrl-C reports the runs that "
            "have finished.",
        .parameters =
            {argument("FILE",
                      "A .ppl part, a compiled .json model, a .sop or .pcglns file, or - for "
                      "standard input.",
                      path_),
             selection_.scenario_option(), selection_.without_option(),
             list_option(
                 "--algorithms", "NAMES",
                 "Any of hgwo, gwo, ga, hybga, pso, cpso, auto and exact. Default: all but exact.",
                 names_),
             count_option("--runs", "N", "The number of seeds. Default: 20.", {1, 100'000},
                          into(runs_))},
        .examples = {{"ppl compare part.ppl", "Print min, mean, max, hits, gap and time."},
                     {"ppl compare part.ppl --algorithms hgwo,ga,auto --runs 50 -o curves.html",
                      "Draw how three algorithms converge."}},
        .output = &output_};
    for (Parameter& limit : limit_options(options_)) {
      if (limit.name == "--time-limit") {
        limit.help = "Wall clock for each run.";
      } else if (limit.name == "--seed") {
        limit.help = "The first seed. Default: 1.";
      }
      usage.parameters.push_back(std::move(limit));
    }
    std::ranges::move(population_options(options_.population),
                      std::back_inserter(usage.parameters));
    return usage;
  }

  ExitCode run() override {
    Comparison comparison{.series = chosen_series()};
    const InputPart part{path_};
    print_error(part.warnings());
    const Model model = part.model(selection_);

    const Interrupt interrupt;
    options_.stop = interrupt.token();
    LiveLine live_line;
    live_line.show("looking for the optimum");
    const Trial reference = population::run_trial(model, options_);
    if (reference.status == Status::infeasible) {
      throw Failure{"the part has no plan", part.why_no_plan(model, options_.stop)};
    }
    comparison.learn_from(reference);
    run_trials(model, comparison, live_line);
    live_line.close();

    // Under a time limit, a run may not reach its last iteration.
    comparison.iterations =
        options_.time_limit ? last_improvement(comparison) : options_.population.iterations;
    output_.write(render(model, comparison));
    if (interrupt.happened()) {
      return ExitCode::interrupted;
    }
    return comparison.best ? ExitCode::done : ExitCode::limit_reached;
  }

private:
  [[nodiscard]] std::vector<Series> chosen_series() const {
    const std::vector<std::string> usual{"hgwo", "gwo", "ga", "hybga", "pso", "cpso", "auto"};
    std::vector<Series> series;
    for (const std::string& name : names_.empty() ? usual : names_) {
      const std::optional<Algorithm> algorithm = algorithm_named(name);
      if (!algorithm) {
        throw Failure{ExitCode::cannot_run,
                      fmt::format("--algorithms: there is no algorithm '{}'; choose from hgwo, "
                                  "gwo, ga, hybga, pso, cpso, auto and exact",
                                  name)};
      }
      if (std::ranges::count(series, *algorithm, &Series::algorithm) == 0) {
        series.push_back({*algorithm});
      }
    }
    return series;
  }

  /// Seed by seed, so that all algorithms meet the same load, and have runs to show after Ctrl-C.
  void run_trials(const Model& model, Comparison& comparison, LiveLine& live_line) const {
    const std::size_t algorithms = comparison.series.size();
    const std::size_t count = algorithms * runs_;
    const Crew crew = crew_for(
        count, {.threads = thread_count(options_.threads), .memory_mb = options_.memory_limit_mb});
    const auto run_one = [&](std::size_t index) -> std::optional<Trial> {
      if (options_.stop.stop_requested()) {
        return std::nullopt;
      }
      SolveOptions options = options_;
      options.algorithm = comparison.series[index % algorithms].algorithm;
      options.seed += index / algorithms;
      options.threads = 1;
      options.memory_limit_mb = crew.each.memory_mb;
      Trial trial = population::run_trial(model, options);
      return options.stop.stop_requested() ? std::nullopt : std::optional{std::move(trial)};
    };
    map_in_order(count, crew.size, run_one, [&](std::size_t index, std::optional<Trial> trial) {
      if (trial) {
        comparison.learn_from(*trial);
        comparison.series[index % algorithms].trials.push_back(std::move(*trial));
        live_line.show(fmt::format("{} of {} runs done", index + 1, count));
      }
    });
  }

  [[nodiscard]] std::string render(const Model& model, const Comparison& comparison) const {
    if (output_.format() == "json") {
      return report::comparison_json(model, comparison);
    }
    if (output_.format() == "csv") {
      return report::comparison_csv(comparison);
    }
    return output_.format() == "html" ? report::comparison_html(model, comparison)
                                      : report::comparison_text(model, comparison);
  }

  std::string path_;
  Selection selection_;
  std::vector<std::string> names_;
  std::size_t runs_ = 20;
  SolveOptions options_;
  Output output_{{"text", "json", "csv", "html"}};
};

} // namespace

std::unique_ptr<Command> make_compare_command() {
  return std::make_unique<Compare>();
}

} // namespace ppl::cli

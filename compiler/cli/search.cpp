#include "cli/search.hpp"

#include "support/text.hpp"

#include <fmt/format.h>

namespace ppl::cli {
namespace {

const jobs::Clock::time_point process_start = jobs::Clock::now();

constexpr double longest_seconds = 1e9; // Still fits the clock's 64 bits of nanoseconds.

template <class Number>
std::string with_default(std::string_view help, Number value) {
  return fmt::format("{} Default: {}.", help, value);
}

Parameter chance_option(std::string name, std::string_view help, double& target) {
  return number_option(std::move(name), "P", with_default(help, target), {0, 1}, into(target));
}

/// `cost 2530  bound 2422  gap 4.3%`
std::string describe(const Progress& progress) {
  if (!progress.cost) {
    return fmt::format("no plan yet  bound {}", to_string(progress.bound));
  }
  const double cost = progress.cost->approximate();
  const double gap = cost > 0 ? 100 * (cost - progress.bound.approximate()) / cost : 0;
  return fmt::format("cost {}  bound {}  gap {:.1f}%", to_string(*progress.cost),
                     to_string(progress.bound), gap);
}

std::string label_of(const Model& model) {
  std::vector<std::string> words;
  if (model.scenario) {
    words.push_back(*model.scenario);
  }
  if (model.lot != Lot{}) {
    words.push_back(fmt::format("lot {}", model.lot.pieces()));
  }
  if (!model.without.empty()) {
    words.push_back("without " + joined(model.without));
  }
  return joined(words);
}

jobs::Solver::OnProgress progress_on(LiveLine& line) {
  return [&line](const Model& model, const Progress& progress) {
    line.show(describe(progress) + "  " + label_of(model));
  };
}

SolveOptions stopped_by(const os::Interrupt& interrupt, SolveOptions options) {
  options.stop = interrupt.token();
  return options;
}

} // namespace

std::vector<Parameter> limit_options(SolveOptions& options) {
  return {
      number_option("--time-limit", "SECONDS",
                    "The time allowed for the whole command. The search stops sooner only if it "
                    "has proved its plan the cheapest.",
                    {0, longest_seconds},
                    [&options](double seconds) { options.time_limit = Seconds{seconds}; }),
      number_option("--effort", "N",
                    "With no time limit, do N times the usual amount of work. The plan then does "
                    "not depend on threads or load.",
                    {0.001, 1e6}, into(options.effort)),
      count_option("--seed", "N", with_default("The seed of the random choices.", options.seed), {},
                   into(options.seed)),
      threads_option(options.threads),
      count_option(
          "--memory-limit", "MB",
          with_default("The most memory that the search may use.", options.memory_limit_mb),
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
      "How to search. The default is auto; exact runs until it has a proof or meets a limit. The "
      "rest are for research, as are --population and the options after it.",
      names, [&algorithm](const std::string& name) { algorithm = algorithm_named(name).value(); });
}

ExitCode exit_code_of(std::span<const jobs::Search> searches) {
  ExitCode code =
      searches[0].result.status == Status::infeasible ? ExitCode::rejected : ExitCode::done;
  for (const jobs::Search& search : searches) {
    if (search.result.status == Status::unknown) {
      code = worse(code, ExitCode::limit_reached);
    }
  }
  return code;
}

TerminalSolver::TerminalSolver(SolveOptions options, Show show)
    : live_line{process_start}, solver{stopped_by(interrupt, std::move(options)), process_start,
                                       show == Show::progress ? progress_on(live_line) : nullptr} {}

} // namespace ppl::cli

// `ppl compare`: runs several algorithms over the same seeds.
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "report/comparison.hpp"

#include <algorithm>

namespace ppl::cli {
namespace {

using population::Comparison;
using population::Series;

class Compare final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "compare",
        .summary = "Run search algorithms side by side on one part.",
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
             list_option(
                 "--algorithms", "NAMES",
                 "Any of hgwo, gwo, ga, hybga, pso, cpso, auto and exact. Default: all but exact.",
                 names_),
             count_option("--runs", "N", "The number of seeds. Default: 20.", {1, 100'000},
                          into(runs_))},
        .examples = {{"ppl compare part.ppl", "Print min, mean, max, hits, gap and time."},
                     {"ppl compare part.ppl --algorithms hgwo,ga,auto --runs 50 -o curves.html",
                      "Draw how three algorithms converge."}},
        .output = &output_,
        .selection = &selection_};
    for (Parameter& limit : limit_options(options_)) {
      if (limit.name == "--time-limit") {
        limit.help = "The time allowed for each run.";
      } else if (limit.name == "--seed") {
        limit.help = "The first seed. Default: 1.";
      }
      usage.parameters.push_back(std::move(limit));
    }
    usage.add(population_options(options_.population));
    return usage;
  }

  ExitCode run() override {
    const std::vector<Series> series = chosen_series();
    const jobs::PartFile part{path_};
    print_error(rendered(part.warnings()));
    output_.protect_inputs();
    const Model model = part.model(selection_);

    TerminalSolver terminal{options_};
    terminal.live_line.show("looking for the optimum");
    const Comparison comparison = jobs::compare_algorithms(
        part, model, series, runs_, terminal.solver, [&](std::size_t done) {
          terminal.live_line.show(fmt::format("{} of {} runs done", done, series.size() * runs_));
        });
    terminal.live_line.close();
    output_.write(render(model, comparison));
    return terminal.unless_interrupted(comparison.best ? ExitCode::done : ExitCode::limit_reached);
  }

private:
  [[nodiscard]] std::vector<Series> chosen_series() const {
    const std::vector<std::string> usual{"hgwo", "gwo", "ga", "hybga", "pso", "cpso", "auto"};
    std::vector<Series> series;
    for (const std::string& name : names_.empty() ? usual : names_) {
      const std::optional<Algorithm> algorithm = algorithm_named(name);
      if (!algorithm) {
        throw cannot_run("--algorithms: there is no algorithm '{}'; choose from hgwo, "
                         "gwo, ga, hybga, pso, cpso, auto and exact",
                         name);
      }
      if (std::ranges::count(series, *algorithm, &Series::algorithm) == 0) {
        series.push_back({*algorithm});
      }
    }
    return series;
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
  jobs::Selection selection_;
  std::vector<std::string> names_;
  std::size_t runs_ = 20;
  SolveOptions options_;
  Output output_{{"text", "json", "csv", "html"}};
};

} // namespace

extern const Factory compare_command = make<Compare>;

} // namespace ppl::cli

// `ppl solve`: its flags, and which of them go together.
#include "cli/os/files.hpp"
#include "cli/solve/request.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::cli {
namespace {

class Solve final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "solve",
        .summary = "Find the cheapest plan of a part.",
        .details = "The status is optimal only with a proof; otherwise it is feasible, with a "
                   "proved lower bound. "
                   "Ctrl-C prints the best plan so far. A folder or several paths give one result "
                   "for each part, "
                   "as a table or as JSON Lines.",
        .parameters = {arguments("PATH",
                                 "A .ppl part, a compiled .json model, a .sop or .pcglns file, a "
                                 "folder of parts, or - for standard input.",
                                 request_.paths),
                       request_.selection.scenario_option(), request_.selection.without_option(),
                       flag("--all-scenarios", "Plan the part and every scenario, side by side.",
                            request_.all_scenarios),
                       flag("--per-file",
                            "Treat even one file as found in a folder: a row or record that names "
                            "it, and none for a library.",
                            request_.per_file),
                       choice_option("--each-without", "KIND",
                                     "Price the loss of each resource that the best plan uses.",
                                     {"machines", "tools"}, request_.each_without),
                       text_option("--from", "PLAN",
                                   "Start from this plan, repair it if the part has changed, and "
                                   "keep its steps unless a cheaper plan is found.",
                                   request_.from),
                       algorithm_option(request_.options.algorithm)},
        .examples = {{"ppl solve part.ppl", "Print the routing sheet."},
                     {"ppl solve part.ppl --without M2,CT8 -o plan.html",
                      "Plan around a breakdown, as a page to print."},
                     {"ppl solve part.ppl --from part.plan -o part.plan",
                      "Bring a stored plan up to date."},
                     {"ppl solve parts/ --time-limit 60 --format json",
                      "Plan a whole catalogue in a minute."}},
        .output = &request_.output};
    std::ranges::move(limit_options(request_.options), std::back_inserter(usage.parameters));
    std::ranges::move(population_options(request_.options.population),
                      std::back_inserter(usage.parameters));
    return usage;
  }

  ExitCode run() override {
    const bool catalogue =
        request_.per_file || request_.paths.size() > 1 || is_folder(request_.paths.front());
    const Given several{catalogue, "a folder or several paths"};
    const Given all_scenarios{request_.all_scenarios, "--all-scenarios"};
    const Given each_without{!request_.each_without.empty(), "--each-without"};
    const Given plan{request_.output.format() == "plan", "the plan format"};
    exclude({request_.selection.scenario.has_value(), "--scenario"}, all_scenarios);
    exclude({request_.from.has_value(), "--from"}, several);
    exclude(each_without, several);
    exclude(each_without, all_scenarios);
    for (const Given& table : {several, all_scenarios, each_without}) {
      exclude(plan, table);
    }
    if (request_.from) {
      check_from(*request_.from, plan.given);
    }
    return catalogue ? solve_catalogue(request_) : solve_part(request_);
  }

private:
  struct Given {
    bool given;
    std::string_view name;
  };

  static void exclude(Given one, Given other) {
    if (one.given && other.given) {
      throw Failure{ExitCode::cannot_run,
                    fmt::format("{} cannot be used with {}", one.name, other.name)};
    }
  }

  void check_from(const std::string& path, bool writes_plan) const {
    read_standard_input_once({request_.paths.front(), path});
    if (!writes_plan) {
      request_.output.protect(path);
    }
  }

  SolveRequest request_;
};

} // namespace

std::unique_ptr<Command> make_solve_command() {
  return std::make_unique<Solve>();
}

} // namespace ppl::cli

// `ppl solve`: one part with its scenarios or outages, or a catalogue.
#include "cli/graphviz.hpp"
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "jobs/plan.hpp"
#include "report/html.hpp"
#include "report/result.hpp"
#include "support/os/memory.hpp"
#include "tools/plans/rewrite.hpp"

namespace ppl::cli {
namespace {

class Solve final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "solve",
        .summary = "Find the cheapest plan for a part.",
        .details = "A plan is optimal only if it is proved to be the cheapest. If not, it is "
                   "called feasible, and has a bound: a cost that no plan can beat. Ctrl-C prints "
                   "the best plan so far. A folder or several paths give one result for each part, "
                   "as a table or as JSON Lines.",
        .parameters = {arguments("PATH",
                                 "A .ppl part, a compiled .json model, a .sop or .pcglns file, a "
                                 "folder of parts, or - for standard input.",
                                 paths_),
                       flag("--all-scenarios", "Plan the part and every scenario, side by side.",
                            scope_.all_scenarios),
                       flag("--per-file",
                            "Treat even one file as found in a folder: a row or record that names "
                            "it, and none for a shop file.",
                            per_file_),
                       choice_option("--each-without", "KIND",
                                     "Price the loss of each machine or tool in the best plan.",
                                     {"machines", "tools"}, into(each_without_)),
                       text_option("--from", "PLAN",
                                   "Start from this plan, repair it if the part has changed, and "
                                   "keep its steps unless a cheaper plan is found.",
                                   from_),
                       algorithm_option(options_.algorithm)},
        .examples = {{"ppl solve part.ppl", "Print the routing sheet."},
                     {"ppl solve part.ppl --without M2,CT8 -o plan.html",
                      "Plan around a breakdown, as a page to print."},
                     {"ppl solve part.ppl --from part.plan -o part.plan",
                      "Bring a stored plan up to date."},
                     {"ppl solve parts/ --time-limit 60 --format json",
                      "Plan a whole catalogue in a minute."}},
        .output = &output_,
        .selection = &scope_.selection,
        .folders = &filter_};
    usage.add(limit_options(options_));
    usage.add(population_options(options_.population));
    return usage;
  }

  ExitCode run() override {
    const bool catalogue = per_file_ || paths_.size() > 1 || jobs::is_folder(paths_.front());
    const Given several{catalogue, "a folder or several paths"};
    const Given all_scenarios{scope_.all_scenarios, "--all-scenarios"};
    const Given each_without{!each_without_.empty(), "--each-without"};
    const Given plan{output_.format() == "plan", "the plan format"};
    exclude({scope_.selection.scenario.has_value(), "--scenario"}, all_scenarios);
    exclude({from_.has_value(), "--from"}, several);
    exclude(each_without, several);
    exclude(each_without, all_scenarios);
    for (const Given& table : {several, all_scenarios, each_without}) {
      exclude(plan, table);
      exclude({output_.format() == "router", "the router format"}, table);
    }
    if (from_) {
      jobs::read_standard_input_once({paths_.front(), *from_});
      protect_input(*from_, plan.given ? std::nullopt : output_.path());
    }
    // They are kept once freed, so they must be few beside the limit.
    os::prefer_large_pages(options_.memory_limit_mb / 16);
    return catalogue ? solve_catalogue(paths_, filter_, per_file_, scope_, options_, output_)
                     : solve_part();
  }

private:
  struct Given {
    bool given;
    std::string_view name;
  };

  static void exclude(Given one, Given other) {
    if (one.given && other.given) {
      throw cannot_run("{} cannot be used with {}", one.name, other.name);
    }
  }

  [[nodiscard]] ExitCode solve_part() const {
    const jobs::PartFile part{paths_.front()};
    print_error(rendered(part.warnings()));
    output_.protect_inputs();
    std::optional<jobs::PlanFile> old_plan;
    std::vector<jobs::Search> searches =
        from_ ? old_plan.emplace(*from_, part).resume(scope_) : jobs::searches_for(part, scope_);
    print_error(old_plan ? rendered(old_plan->message()) : "");
    output_.allow_replacing(); // `run` lets only a plan replace the old one.

    TerminalSolver terminal{options_};
    const jobs::Solver& solver = terminal.solver;
    jobs::Search& first = searches.front();
    std::vector<report::Outage> outages;
    if (each_without_.empty()) {
      solver.run(searches, solver.budget());
    } else {
      using enum jobs::ResourceKind;
      outages = jobs::solve_outages(first, each_without_ == "machines" ? machine : tool, solver);
    }
    terminal.live_line.close();
    print_error(rendered(jobs::why_unsolved(part, first, solver)));
    if (!each_without_.empty() && first.result.has_plan()) {
      output_.write(render_outages(first, outages));
    } else if (const auto text = render({searches.begin(), searches.end()}, old_plan)) {
      output_.write(*text);
    }
    return terminal.unless_interrupted(exit_code_of(searches));
  }

  [[nodiscard]] std::optional<std::string>
  render(const std::vector<report::Solved>& all,
         const std::optional<jobs::PlanFile>& old_plan) const {
    const std::string& format = output_.format();
    const auto& [model, result] = all.front();
    if (format == "json") {
      std::string lines;
      for (const report::Solved& each : all) {
        lines += report::result_json(each.model, each.result);
      }
      return lines;
    }
    if (format == "html") {
      return report::html_report(all, quick_layout);
    }
    if (scope_.all_scenarios) {
      return format == "csv" ? report::to_csv(report::scenario_grid(all, report::Reader::script))
                             : report::scenario_sheet(all);
    }
    if (format == "text") {
      return report::routing_sheet(model, result);
    }
    if (!result.has_plan()) {
      return std::nullopt; // The others cannot say so, and the file may hold the last good plan.
    }
    if (format == "router") {
      return report::router_csv(model, result);
    }
    return format == "csv" ? report::plan_csv(model, result)
           : old_plan      ? old_plan->rewritten(all.front())
                           : plans::plan_file(model, result, scope_.selection.lot);
  }

  [[nodiscard]] std::string render_outages(const report::Solved& base,
                                           const std::vector<report::Outage>& outages) const {
    const std::string& format = output_.format();
    if (format == "text" || format == "json") {
      return (format == "text" ? report::outage_sheet : report::outage_json)(base, outages);
    }
    using enum report::Reader;
    return format == "csv"
               ? report::to_csv(report::outage_grid(base, outages, script))
               : report::html_page(base.model.part, report::outage_grid(base, outages, person));
  }

  std::vector<std::string> paths_;
  jobs::FolderFilter filter_;
  jobs::Scope scope_;
  bool per_file_ = false;
  std::string each_without_;
  std::optional<std::string> from_;
  SolveOptions options_;
  Output output_{{"text", "json", "plan", "csv", "html", "router"}};
};

} // namespace

extern const Factory solve_command = make<Solve>;

} // namespace ppl::cli

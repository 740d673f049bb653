// `ppl solve FILE`
#include "cli/graphviz.hpp"
#include "cli/plan_input.hpp"
#include "cli/solve/request.hpp"
#include "cli/terminal.hpp"
#include "report/html.hpp"
#include "report/result.hpp"
#include "tools/plans/binding.hpp"
#include "tools/plans/rewrite.hpp"

namespace ppl::cli {
namespace {

class PartRun {
public:
  explicit PartRun(const SolveRequest& request) : request_{request}, part_{request.paths.front()} {
    print_error(part_.warnings());
    if (request.from) {
      start_from(*request.from);
    } else {
      jobs_ = request.jobs_for(part_);
    }
  }

  ExitCode run() {
    Search search{request_.options};
    const Job& first = jobs_.front();
    const bool outages = !request_.each_without.empty();
    search.run(jobs_,
               search.budget().first_of(outages ? 1 + most_outages(request_, first.model) : 1));
    if (outages && first.result.has_plan()) {
      solve_outages(request_, first, search);
    } else {
      search.live_line().close();
      print_error(explain_failure(part_, first, search));
      write();
    }
    return search.interrupted() ? ExitCode::interrupted : exit_code_of(jobs_);
  }

private:
  void start_from(const std::string& path) {
    InputPlan& old = old_plan_.emplace(path, part_);
    const SourceManager& sources = part_.compilation().sources;
    fail_on_errors(old.diagnostics(), sources);
    if (request_.all_scenarios) {
      jobs_ = request_.jobs_for(part_);
    } else if (std::optional<Model> model = old.model(request_.selection)) {
      jobs_.push_back({{std::move(*model)}});
    }
    fail_on_errors(old.diagnostics(), sources);
    // Every scenario has the same names.
    bound_ = plans::bind(old.tree(), jobs_.front().model);
    for (Diagnostic unknown : bound_.unknown_names) {
      unknown.severity = Severity::warning;
      old.diagnostics().report(std::move(unknown));
    }
    print_error(rendered(old.diagnostics(), sources));
    for (Job& job : jobs_) {
      job.start = plans::salvage(bound_, job.model);
    }
  }

  void write() const {
    const std::string& format = request_.output.format();
    const std::vector<report::Solved> all{jobs_.begin(), jobs_.end()};
    const auto& [model, result] = all.front();
    std::string text;
    if (format == "json") {
      for (const report::Solved& each : all) {
        text += report::result_json(each.model, each.result);
      }
    } else if (format == "html") {
      text = report::html_report(all, quick_layout);
    } else if (request_.all_scenarios) {
      text = format == "csv" ? report::to_csv(report::scenario_grid(all))
                             : report::scenario_sheet(all);
    } else if (format == "text") {
      text = report::routing_sheet(model, result);
    } else if (!result.has_plan()) {
      return; // These two formats have no way to say so, and the file may hold the last good plan.
    } else {
      text = format == "csv" ? report::plan_csv(model, result) : plan_text(model, result);
    }
    request_.output.write(text);
  }

  [[nodiscard]] std::string plan_text(const Model& model, const Result& result) const {
    if (!old_plan_) {
      return report::plan_file(model, result);
    }
    const InputPlan& old = *old_plan_;
    const bool unchanged =
        bound_.unknown_names.empty() && bound_.plan == result.plan && old.is_written_for(model);
    return unchanged
               ? plans::with_cost(old.bytes(), old.file(), old.tree(), result.cost())
               : plans::with_comments_of(old.file(), old.tree(), report::plan_file(model, result));
  }

  const SolveRequest& request_;
  InputPart part_;
  std::optional<InputPlan> old_plan_;
  plans::BoundPlan bound_;
  std::vector<Job> jobs_;
};

} // namespace

ExitCode solve_part(const SolveRequest& request) {
  return PartRun{request}.run();
}

} // namespace ppl::cli

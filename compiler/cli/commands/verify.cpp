// `ppl verify`: checks, prices and prints one plan, or checks every plan in a folder.
#include "cli/annotations.hpp"
#include "cli/graphviz.hpp"
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "jobs/check.hpp"
#include "jobs/plan.hpp"
#include "report/escape.hpp"
#include "report/html.hpp"
#include "report/result.hpp"
#include "tools/plans/check.hpp"
#include "tools/plans/codes.hpp"

namespace ppl::cli {
namespace {

class Verify final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "verify",
        .summary = "Check a plan against its part, and price it.",
        .details = "Each broken rule is shown at its line in the plan and in the part. The plan's "
                   "own scenario, lot and unavailable lines apply. In a folder, NAME.plan and "
                   "NAME.ANYTHING.plan belong to NAME.ppl. The formats html, csv and router print "
                   "one legal plan just as it is written.",
        .parameters =
            {argument(
                 "FILE",
                 "A part or a compiled model. With no PLAN, a folder whose plans are all checked.",
                 path_),
             optional_argument("PLAN", "The .plan file.", plan_),
             flag("--strict", "Fail on a warning, such as a stale cost line.", strict_),
             staged_option(staged_),
             flag("--optimal", "Also search, and say how much a better plan would save.",
                  optimal_)},
        .examples =
            {{"ppl verify part.ppl part.plan", "Check a plan and show its costs."},
             {"ppl verify part.ppl part.plan --optimal", "See whether it is still the cheapest."},
             {"ppl verify part.ppl part.plan -o router.html", "Print its router and setup sheets."},
             {"ppl verify --strict .", "Check every stored plan."},
             {"ppl verify --strict --format github .", "In CI, annotate the pull request."}},
        .output = &output_,
        .selection = &selection_,
        .folders = &filter_};
    usage.add(limit_options(options_));
    return usage;
  }

  ExitCode run() override {
    index_ = staged_ ? open_index(path_) : nullptr;
    if (!plan_ && !jobs::is_folder(path_) && !(index_ && index_->is_folder(path_))) {
      throw cannot_run("PLAN is missing (see 'ppl verify --help')");
    }
    if (!plan_ && prints_plan()) {
      throw cannot_run("the {} format holds one plan, so it cannot be used with a folder",
                       output_.format());
    }
    jobs::read_standard_input_once({path_, plan_.value_or("")});
    const std::string text = plan_ && !annotates() ? verify(path_, *plan_, 1) : verify_each();
    if (terminal_) {
      terminal_->live_line.close();
    }
    if (prints_plan() || (annotates() && optimal_)) {
      print_error(text); // These formats have no place for a verdict or a saving.
    }
    if (!prints_plan()) {
      output_.write(annotates() ? annotations(findings_, output_.format(), reader()) : text);
    } else if (code_ == ExitCode::done) {
      output_.write(sheets_);
    }
    return interrupted() ? ExitCode::interrupted : code_;
  }

private:
  [[nodiscard]] bool json() const { return output_.format() == "json"; }
  [[nodiscard]] bool annotates() const { return is_annotation_format(output_.format()); }
  [[nodiscard]] bool prints_plan() const {
    return !json() && !annotates() && output_.format() != "text";
  }
  [[nodiscard]] const FileReader& reader() const { return jobs::or_disk(index_.get()); }
  [[nodiscard]] bool interrupted() const { return terminal_ && terminal_->solver.stopped(); }

  /// A plan that cannot be checked still gets its record.
  std::string verify_each() {
    const std::vector<jobs::FoundFile> plans =
        plan_    ? std::vector<jobs::FoundFile>{{*plan_}}
        : index_ ? jobs::find_staged(*index_, {path_}, ".plan", filter_)
                 : jobs::find_files({path_}, {".plan"}, filter_);
    for (const jobs::FoundFile& plan : plans) {
      protect_input(plan.path, output_.path());
    }
    std::string text;
    for (std::size_t index = 0; index < plans.size() && !interrupted(); ++index) {
      const std::string& plan = plans[index].path;
      try {
        plans[index].require_file();
        const std::string part = plan_ ? path_ : jobs::part_of_plan(plan, reader());
        if (!plan_ && reader().read(part).status == ReadStatus::missing) {
          throw cannot_run("'{}' has no part '{}' beside it", plan, part);
        }
        text += verify(part, plan, plans.size() - index);
      } catch (const Failure& failure) {
        tell(failure.messages, plan);
        text += json() ? report::error_json(plan, failure.what())
                       : report::printable(plan) + ": not checked\n";
        code_ = worse(code_, exit_code_of(failure.cause));
      }
    }
    return text;
  }

  /// Returns the plan's record.
  std::string verify(const std::string& part_path, const std::string& path,
                     std::size_t plans_left) {
    const jobs::PartFile part{part_path, index_.get()};
    jobs::PlanFile file{path, part, index_.get()};
    const auto [model, plan, evaluation] = file.verify(selection_);
    DiagnosticSink& sink = file.message().diagnostics;
    sink.sort();
    tell(part.warnings(), path);
    tell({file.message()}, path);
    if (sink.has_errors() || (strict_ && sink.warning_count() > 0)) {
      code_ = worse(code_, ExitCode::rejected);
    }
    std::optional<Result> found;
    if (optimal_ && evaluation.legal()) {
      const jobs::Solver& solver = (terminal_ ? *terminal_ : terminal_.emplace(options_)).solver;
      found = solver.solve(model, plan, solver.budget().first_of(plans_left));
    }
    const Result* best = found ? &*found : nullptr;
    if (json()) {
      return report::evaluation_json(model, evaluation, best, plan_ ? "" : path);
    }
    std::string text = plans::summary_line(jobs::display_name(path), model, evaluation, best);
    if (evaluation.legal() && prints_plan()) {
      Result written{.status = Status::feasible, .plan = plan, .evaluation = evaluation};
      jobs::raise_bound(written, found ? found->bound : Cost{});
      sheets_ = render({model, std::move(written)});
    } else if (evaluation.legal() && plan_) {
      text += '\n' + report::cost_sheet(model, evaluation);
    }
    return text;
  }

  [[nodiscard]] std::string render(const report::Solved& written) const {
    if (output_.format() == "html") {
      return report::html_report({&written, 1}, quick_layout, report::PlanSource::file);
    }
    return (output_.format() == "csv" ? report::plan_csv : report::router_csv)(written.model,
                                                                               written.result);
  }

  void tell(const jobs::Messages& messages, const std::string& plan) {
    if (!annotates()) {
      const std::string text = rendered(messages);
      terminal_ ? terminal_->live_line.print_over(text) : print_error(text);
      return;
    }
    const auto add = [&](const Diagnostic& diagnostic, const SourceManager& sources) {
      Finding finding = finding_of(diagnostic, sources, jobs::display_name(plan), {});
      if (seen_.insert(jobs::key_of(finding)).second) { // Plans share parts, and parts a shop.
        findings_.push_back(std::move(finding));
      }
    };
    for (const jobs::Message& message : messages) {
      if (!message.sources) {
        add(diagnose(codes::plan_not_checked, {}, message.remark), {});
      }
      for (const Diagnostic& diagnostic : message.diagnostics.diagnostics()) {
        add(diagnostic, *message.sources);
      }
    }
  }

  std::string path_;
  std::optional<std::string> plan_;
  jobs::Selection selection_;
  jobs::FolderFilter filter_;
  bool strict_ = false;
  bool optimal_ = false;
  bool staged_ = false;
  std::unique_ptr<jobs::GitTree> index_;
  std::vector<Finding> findings_;
  std::set<std::string> seen_;
  std::string sheets_;
  SolveOptions options_;
  Output output_{{"text", "json", "sarif", "github", "html", "csv", "router"}};
  std::optional<TerminalSolver> terminal_;
  ExitCode code_ = ExitCode::done;
};

} // namespace

extern const Factory verify_command = make<Verify>;

} // namespace ppl::cli

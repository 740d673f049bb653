// `ppl verify`: checks and prices one plan, or every plan in a folder.
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "jobs/plan.hpp"
#include "report/escape.hpp"
#include "report/result.hpp"
#include "tools/plans/check.hpp"

namespace ppl::cli {
namespace {

class Verify final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "verify",
        .summary = "Check a plan against its part, and price it.",
        .details = "Each broken rule is shown at its line in the plan and in the part. The plan's "
                   "own scenario, lot and "
                   "unavailable lines apply. In a folder, NAME.plan and NAME.ANYTHING.plan belong "
                   "to NAME.ppl.",
        .parameters =
            {argument(
                 "FILE",
                 "A part or a compiled model. With no PLAN, a folder whose plans are all checked.",
                 path_),
             optional_argument("PLAN", "The .plan file.", plan_),
             flag("--strict", "Fail on a warning, such as a stale cost line.", strict_),
             flag("--optimal", "Also search, and say how much a better plan would save.",
                  optimal_)},
        .examples = {{"ppl verify part.ppl part.plan", "Check a plan and show its costs."},
                     {"ppl verify part.ppl part.plan --optimal",
                      "See whether it is still the cheapest."},
                     {"ppl verify --strict .", "Check every stored plan, as before a commit."}},
        .output = &output_,
        .selection = &selection_};
    usage.add(limit_options(options_));
    return usage;
  }

  ExitCode run() override {
    if (!plan_ && !jobs::is_folder(path_)) {
      throw cannot_run("PLAN is missing (see 'ppl verify --help')");
    }
    jobs::read_standard_input_once({path_, plan_.value_or("")});
    const std::string text = plan_ ? verify(path_, *plan_, 1) : verify_folder();
    if (terminal_) {
      terminal_->live_line.close();
    }
    output_.write(text);
    return interrupted() ? ExitCode::interrupted : code_;
  }

private:
  [[nodiscard]] bool json() const { return output_.format() == "json"; }
  [[nodiscard]] bool interrupted() const { return terminal_ && terminal_->solver.stopped(); }

  std::string verify_folder() {
    const std::vector<jobs::FoundFile> plans = jobs::find_files({path_}, {".plan"});
    std::string text;
    for (std::size_t index = 0; index < plans.size() && !interrupted(); ++index) {
      const std::string& plan = plans[index].path;
      try {
        const std::string part = jobs::part_of_plan(plan, DiskReader{});
        if (os::kind_of(part) == os::FileKind::missing) {
          throw cannot_run("'{}' has no part '{}' beside it", plan, part);
        }
        text += verify(part, plan, plans.size() - index);
      } catch (const Failure& failure) {
        tell(rendered(failure.messages));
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
    const jobs::PartFile part{part_path};
    jobs::PlanFile file{path, part};
    const auto [model, plan, evaluation] = file.verify(selection_);
    DiagnosticSink& sink = file.message().diagnostics;
    sink.sort();
    tell(rendered(part.warnings()) + rendered(file.message()));
    if (sink.has_errors() || (strict_ && sink.warning_count() > 0)) {
      code_ = worse(code_, ExitCode::rejected);
    }
    std::optional<Result> found;
    if (optimal_ && evaluation.legal()) {
      const jobs::Solver& solver = (terminal_ ? *terminal_ : terminal_.emplace(options_)).solver;
      found = solver.solve(model, plan, solver.budget().first_of(plans_left));
    }
    const Result* best = found ? &*found : nullptr;
    return json() ? report::evaluation_json(model, evaluation, best, plan_ ? "" : path)
                  : plans::summary_line(jobs::display_name(path), model, evaluation, best) +
                        (plan_ && evaluation.legal() ? '\n' + report::cost_sheet(model, evaluation)
                                                     : "");
  }

  void tell(const std::string& messages) {
    terminal_ ? terminal_->live_line.print_over(messages) : print_error(messages);
  }

  std::string path_;
  std::optional<std::string> plan_;
  jobs::Selection selection_;
  bool strict_ = false;
  bool optimal_ = false;
  SolveOptions options_;
  Output output_{{"text", "json"}};
  std::optional<TerminalSolver> terminal_;
  ExitCode code_ = ExitCode::done;
};

} // namespace

extern const Factory verify_command = make<Verify>;

} // namespace ppl::cli

// `ppl verify`: checks and prices one plan, or every plan in a folder.
#include "cli/os/files.hpp"
#include "cli/output.hpp"
#include "cli/plan_input.hpp"
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "report/escape.hpp"
#include "report/result.hpp"
#include "support/text.hpp"
#include "tools/plans/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace ppl::cli {
namespace {

struct Verdict {
  Model model;
  Evaluation evaluation;
  std::optional<Result> best;
  ExitCode code = ExitCode::done;
};

/// The part of `pump.plan` or `pump.breakdown.plan` is `pump.ppl`.
std::string part_of(const std::string& plan) {
  std::filesystem::path stem = plan;
  while (stem.has_extension()) {
    std::string part = stem.replace_extension().string() + ".ppl";
    if (std::error_code missing; std::filesystem::exists(part, missing)) {
      return part;
    }
  }
  throw Failure{ExitCode::cannot_run,
                fmt::format("'{}' has no part '{}.ppl' beside it", plan, stem.string())};
}

std::string saving_text(Cost cost, const Result& best) {
  const std::string saving = to_string(cost - best.cost());
  const std::string most = to_string(cost - best.bound);
  if (best.status == Status::optimal) {
    return best.cost() == cost ? "optimal: no plan is cheaper"
                               : fmt::format("the optimal plan costs {}, and would save {}",
                                             to_string(best.cost()), saving);
  }
  return best.cost() == cost
             ? fmt::format(
                   "no cheaper plan was found, but that is unproved: one could save up to {}", most)
             : fmt::format("a plan that costs {} would save {}; that is unproved, and one could "
                           "save up to {}",
                           to_string(best.cost()), saving, most);
}

std::string summary_line(const std::string& plan, const Verdict& verdict) {
  const Evaluation& evaluation = verdict.evaluation;
  const std::size_t faults = evaluation.faults.size();
  std::string line = report::printable(display_name(plan)) + ": ";
  line += evaluation.legal() ? "legal, cost " + to_string(evaluation.cost())
                             : "illegal, with " + counted(faults, "fault");
  return line + (verdict.best ? "; " + saving_text(evaluation.cost(), *verdict.best) : "") + '\n';
}

class Verify final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "verify",
        .summary = "Check a plan against its part, and price it.",
        .details = "Each broken rule is shown at its line in the plan and in the part. The plan's "
                   "own scenario and "
                   "unavailable lines apply. In a folder, NAME.plan and NAME.ANYTHING.plan belong "
                   "to NAME.ppl.",
        .parameters =
            {argument(
                 "FILE",
                 "A part or a compiled model. With no PLAN, a folder whose plans are all checked.",
                 path_),
             optional_argument("PLAN", "The .plan file.", plan_), selection_.scenario_option(),
             selection_.without_option(),
             flag("--strict", "Fail on a warning, such as a stale cost line.", strict_),
             flag("--optimal", "Also search, and say how much a better plan would save.",
                  optimal_)},
        .examples = {{"ppl verify part.ppl part.plan", "Check a plan and show its costs."},
                     {"ppl verify part.ppl part.plan --optimal",
                      "See whether it is still the cheapest."},
                     {"ppl verify --strict .", "Check every stored plan, as before a commit."}},
        .output = &output_};
    std::ranges::move(limit_options(options_), std::back_inserter(usage.parameters));
    return usage;
  }

  ExitCode run() override {
    if (!plan_ && !is_folder(path_)) {
      throw Failure{ExitCode::cannot_run, "PLAN is missing (see 'ppl verify --help')"};
    }
    const ExitCode code = plan_ ? verify_one(*plan_) : verify_folder();
    return search_ && search_->interrupted() ? ExitCode::interrupted : code;
  }

private:
  [[nodiscard]] bool json() const { return output_.format() == "json"; }

  ExitCode verify_one(const std::string& plan) {
    read_standard_input_once({path_, plan});
    const Verdict verdict = judge(path_, plan, 1);
    const bool with_costs = !json() && verdict.evaluation.legal();
    write(record(plan, verdict) +
          (with_costs ? '\n' + report::cost_sheet(verdict.model, verdict.evaluation) : ""));
    return verdict.code;
  }

  ExitCode verify_folder() {
    const std::vector<FoundFile> plans = find_files({path_}, {".plan"});
    std::string text;
    ExitCode code = ExitCode::done;
    for (std::size_t index = 0; index < plans.size() && !(search_ && search_->interrupted());
         ++index) {
      const std::string& plan = plans[index].path;
      try {
        const Verdict verdict = judge(part_of(plan), plan, plans.size() - index);
        text += record(plan, verdict);
        code = worse(code, verdict.code);
      } catch (const Failure& failure) {
        tell(failure.text());
        text += json() ? report::error_json(plan, failure.what())
                       : report::printable(plan) + ": not checked\n";
        code = worse(code, failure.code());
      }
    }
    write(text);
    return code;
  }

  Verdict judge(const std::string& part_path, const std::string& plan_path,
                std::size_t plans_left) {
    InputPart part{part_path};
    InputPlan plan{plan_path, part};
    DiagnosticSink& sink = plan.diagnostics();
    Verdict verdict;
    plans::BoundPlan bound;
    if (auto model = sink.has_errors() ? std::nullopt : plan.model(selection_)) {
      verdict.model = std::move(*model);
      bound = plans::bind(plan.tree(), verdict.model);
      verdict.evaluation =
          plans::check_plan(plan.tree(), bound, verdict.model, part.compilation(), sink);
    } else {
      for (const Diagnostic& diagnostic : sink.diagnostics()) {
        if (diagnostic.severity == Severity::error) {
          verdict.evaluation.faults.push_back({.message = diagnostic.message});
        }
      }
    }
    sink.sort();
    tell(part.warnings() + rendered(sink, part.compilation().sources));
    if (sink.has_errors() || (strict_ && sink.warning_count() > 0)) {
      verdict.code = ExitCode::rejected;
    }
    if (optimal_ && verdict.evaluation.legal()) {
      Search& search = search_ ? *search_ : search_.emplace(options_);
      Job job{{verdict.model}, bound.plan};
      search.run({&job, 1}, search.budget().first_of(plans_left));
      verdict.best = job.result;
    }
    return verdict;
  }

  [[nodiscard]] std::string record(const std::string& plan, const Verdict& verdict) const {
    return json()
               ? report::evaluation_json(verdict.model, verdict.evaluation,
                                         verdict.best ? &*verdict.best : nullptr, plan_ ? "" : plan)
               : summary_line(plan, verdict);
  }

  void tell(const std::string& messages) {
    if (search_) {
      search_->live_line().hide_during([&] { print_error(messages); });
    } else {
      print_error(messages);
    }
  }

  void write(const std::string& text) {
    if (search_) {
      search_->live_line().close();
    }
    output_.write(text);
  }

  std::string path_;
  std::optional<std::string> plan_;
  Selection selection_;
  bool strict_ = false;
  bool optimal_ = false;
  SolveOptions options_;
  Output output_{{"text", "json"}};
  std::optional<Search> search_;
};

} // namespace

std::unique_ptr<Command> make_verify_command() {
  return std::make_unique<Verify>();
}

} // namespace ppl::cli

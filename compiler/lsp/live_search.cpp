#include "lsp/live_search.hpp"

#include "jobs/solve.hpp"
#include "report/costs.hpp"
#include "support/text.hpp"
#include "syntax/parser.hpp"
#include "tools/plans/binding.hpp"

#include <algorithm>

namespace ppl::lsp {
namespace {

/// The operations that must be added, dropped, moved or cut another way, to turn one into the
/// other.
std::size_t steps_apart(const Plan& saved, const Plan& best, std::size_t operations) {
  std::vector<const Step*> in_best(operations);
  for (const Step& step : best.steps) {
    in_best[step.operation.index()] = &step;
  }
  std::size_t dropped = 0;
  std::vector<const Step*> ends; // The earliest end of a run of kept steps, for each length.
  for (const Step& step : saved.steps) {
    const Step* now = in_best[step.operation.index()];
    if (now == nullptr) {
      ++dropped;
    } else if (*now == step) {
      const auto longer = std::ranges::lower_bound(ends, now);
      (longer == ends.end() ? ends.emplace_back() : *longer) = now;
    }
  }
  return dropped + best.steps.size() - ends.size();
}

/// A .plan file, looked up in today's model.
class SavedPlan {
public:
  SavedPlan(const std::string& path, const std::string& text, const Model& model)
      : name_{os::name_of(path)}, model_{model} {
    DiagnosticSink sink;
    tree_ = syntax::parse_plan(sources_.add(path, text, sink), sink);
    if (sink.has_errors()) {
      obstacle_ = " has a syntax error";
    } else if ((tree_.scenario ? tree_.scenario->text : "") != model.scenario.value_or("") ||
               !tree_.unavailable.empty() ||
               plans::lot_of(tree_).value_or(model.lot) != model.lot) {
      obstacle_ = " is for another scenario, lot or outage";
    } else {
      bound_ = plans::bind(tree_, model);
    }
  }

  [[nodiscard]] std::optional<Plan> start() const {
    return obstacle_.empty() ? std::optional{plans::salvage(bound_, model_)} : std::nullopt;
  }

  /// `Up $12.00 from pump.plan: 3 steps differ, which saves $5.00`
  [[nodiscard]] std::string compared_with(const Result& result) const {
    if (!obstacle_.empty()) {
      return name_ + obstacle_;
    }
    const report::CostStyle style{model_};
    const Evaluation today = verify(model_, bound_.plan);
    const bool is_legal = today.legal() && bound_.unknown_names.empty();
    std::string text = "Against " + name_;
    if (tree_.cost || is_legal) {
      const Cost then = tree_.cost ? Cost::from_micros(tree_.cost->micros) : today.cost();
      const Cost now = result.cost();
      text = now == then  ? "Same cost as " + name_
             : now > then ? fmt::format("Up {} from {}", style.amount(now - then), name_)
                          : fmt::format("Down {} from {}", style.amount(then - now), name_);
      text += style.has_penalties ? ", counting penalties" : "";
    }
    std::size_t apart = steps_apart(bound_.plan, result.plan, model_.operations.size());
    for (const syntax::PlanSetup& setup : tree_.setups) {
      apart += setup.steps.size();
    }
    apart -= bound_.plan.steps.size(); // That leaves the operations that the part no longer has.
    if (apart == 0 && is_legal) {
      return text + ": the same steps";
    }
    text += fmt::format(": {} differ{}", counted(apart, "step"), apart == 1 ? "s" : "");
    if (!is_legal) {
      return text + ", and it is no longer legal";
    }
    return today.cost() > result.cost()
               ? text + ", which saves " + style.amount(today.cost() - result.cost())
               : text;
  }

private:
  std::string name_;
  const Model& model_;
  SourceManager sources_;
  syntax::PlanTree tree_;
  plans::BoundPlan bound_;
  std::string obstacle_;
};

Model model_of(const frontend::Part& part, const std::string& scenario) {
  DiagnosticSink sink;
  const auto name = scenario.empty() ? std::nullopt : std::optional{scenario};
  std::optional<Model> model = frontend::build_model(part, frontend::select(part, name), sink);
  if (!model) {
    throw std::runtime_error{sink.diagnostics().front().message};
  }
  return std::move(*model);
}

/// A round starts afresh, so an earlier one may have had the better plan or the better bound.
void keep_best(Result& result, const Result& earlier) {
  const Cost bound = std::max(result.bound, earlier.bound);
  if (earlier.has_plan() && (!result.has_plan() || earlier.cost() < result.cost())) {
    result = earlier;
  }
  jobs::raise_bound(result, bound);
}

} // namespace

SolveOptions limits_of(Round round) {
  // Hints are due 100 ms after an edit, and the editor's machine has other work to do.
  SolveOptions options{.threads = 1, .memory_limit_mb = 256};
  if (round != Round::last) {
    options.time_limit = Seconds{round == Round::quick ? 0.07 : 1};
  }
  return options;
}

std::string saved_plan_path(const Unit& unit, std::string_view scenario) {
  return os::joined(os::folder_of(unit.path), fmt::format("{}{}{}.plan", os::stem_of(unit.path),
                                                          scenario.empty() ? "" : ".", scenario));
}

std::shared_ptr<const LivePlan> LiveSearch::run(SolveOptions (*limits)(Round)) const {
  const auto next = std::make_shared<LivePlan>();
  try {
    next->model = model_of(unit->compilation.part, scenario);
    next->saved = saved;
    if (!plan_is_current && plan && plan->saved == saved && plan->model == next->model) {
      return plan;
    }
    const Round round = next_round();
    SolveOptions options = limits(round);
    options.stop = stop;
    std::optional<SavedPlan> file;
    if (saved) {
      options.start = file.emplace(saved_plan_path(*unit, scenario), *saved, next->model).start();
    }
    Result& result = next->result = solve(next->model, options);
    if (plan_is_current) {
      keep_best(result, plan->result);
    }
    const bool is_proved = jobs::is_proved(result);
    // Of equally cheap plans, hints should show the one on the sheet. A scenario shows only a cost.
    const bool is_settled = result.status == Status::infeasible || (is_proved && !scenario.empty());
    next->next = round == Round::last || is_settled    ? Round::none
                 : round == Round::longer || is_proved ? Round::last
                                                       : Round::longer;
    const bool is_final = next->next == Round::none || is_proved;
    next->verdict =
        is_final || result.has_plan() ? report::verdict(next->model, result) : "No plan yet";
    next->verdict += is_final ? "" : "; still searching";
    next->comparison = file && result.has_plan() ? file->compared_with(result) : "";
  } catch (const std::exception& error) {
    *next = {.next = Round::none, .verdict = fmt::format("Not planned: {}", error.what())};
  }
  return next;
}

} // namespace ppl::lsp

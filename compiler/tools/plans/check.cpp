#include "tools/plans/check.hpp"

#include "model/prices.hpp"
#include "model/rules/fixture.hpp"
#include "report/costs.hpp"
#include "report/escape.hpp"
#include "report/money.hpp"
#include "support/text.hpp"
#include "support/unreachable.hpp"
#include "tools/plans/codes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_map>

namespace ppl::plans {
namespace {

constexpr std::size_t most_choices_shown = 8;

class FaultDescriber {
public:
  FaultDescriber(const syntax::PlanTree& tree, const BoundPlan& bound, const Model& model,
                 const frontend::Part& part)
      : tree_{tree}, bound_{bound}, model_{model}, part_{part} {
    if (has_source()) {
      const auto selection = frontend::select(part, model.scenario, model.without);
      availability_.emplace(part, frontend::outages_in(part, selection));
    }
  }

  /// An error for each fault, but only one for all the steps that an outage stops.
  void report(const std::vector<Fault>& faults, DiagnosticSink& sink) const {
    std::unordered_map<std::string_view, std::vector<std::string>> stopped;
    for (const Fault& fault : faults) {
      if (const auto outage = outage_behind(fault)) {
        stopped[outage->use->text].push_back(model_.operations[*fault.operation].name);
      }
    }
    for (const Fault& fault : faults) {
      const auto outage = outage_behind(fault);
      if (outage && stopped[outage->use->text].size() != 1) {
        report_outage(*outage, std::exchange(stopped[outage->use->text], {}), sink);
      } else if (fault.kind != FaultKind::unknown_id) {
        sink.report(describe(fault));
      }
    }
  }

private:
  /// A step's use of a machine or tool that is unavailable.
  struct Outage {
    const syntax::Name* use;
    Span statement; ///< It has no place unless the part says so.
  };

  [[nodiscard]] std::optional<Outage> outage_behind(const Fault& fault) const {
    if (fault.kind != FaultKind::illegal_mode) {
      return std::nullopt;
    }
    const auto outage_of = [&](auto id, const auto& table,
                               const syntax::Name& use) -> std::optional<Outage> {
      if (has_source() && table.contains(id) && availability_->outage(id)) {
        return Outage{&use, *availability_->outage(id)};
      }
      return std::ranges::count(model_.without, use.text) > 0 ? std::optional{Outage{&use, {}}}
                                                              : std::nullopt;
    };
    const Step& step = bound_.plan.steps[*fault.step];
    const StepSource& source = bound_.sources[*fault.step];
    const auto outage = outage_of(step.machine, model_.machines, source.block->machine);
    return outage ? outage : outage_of(step.tool, model_.tools, source.step->tool);
  }

  static void report_outage(const Outage& outage, const std::vector<std::string>& operations,
                            DiagnosticSink& sink) {
    if (operations.empty()) {
      return; // An earlier step has reported it.
    }
    Diagnostic& error =
        sink.report(codes::illegal_mode, outage.use->span,
                    fmt::format("{} is unavailable, but {} use it: {}", in_quotes(outage.use->text),
                                counted(operations.size(), "step"), some_of(operations)));
    error.with_help("'ppl solve PART --from PLAN' plans around it");
    if (outage.statement.has_place()) {
      error.with_note(outage.statement, "this takes it away");
    }
  }

  [[nodiscard]] Diagnostic describe(const Fault& fault) const {
    switch (fault.kind) {
    case FaultKind::repeated_operation:
      return with_other_step(codes::repeated_step, fault, "is first here");
    case FaultKind::mixed_routes:
      return with_origin(with_other_step(codes::mixed_routes, fault, "chooses the other route"),
                         fault, "the operation is declared here");
    case FaultKind::broken_order:
      if (const FixtureRule* rule = fixture_rule_of(fault)) {
        return fixture_order(fault, *rule);
      }
      return with_origin(with_other_step(codes::broken_order, fault, "is here"), fault,
                         "this sets the order");
    case FaultKind::split_setup:
      return with_origin(with_other_step(codes::split_setup, fault, "is in this setup"), fault,
                         "this puts them in one setup");
    case FaultKind::illegal_mode:
      return illegal_mode(fault);
    case FaultKind::missing_operation:
    case FaultKind::missing_route:
      return with_origin(diagnose(codes::missing_step, plan_start(), fault.message), fault,
                         "the operation is declared here");
    case FaultKind::unknown_id:
      break;
    }
    unreachable("binding reports unknown names");
  }

  [[nodiscard]] bool has_source() const { return !part_.is_library(); }

  /// What is missing has no line of its own.
  [[nodiscard]] Span plan_start() const {
    const auto first =
        std::ranges::find(tree_.tokens, syntax::TokenKind::statement_keyword, &syntax::Token::kind);
    return first == tree_.tokens.end() ? Span{tree_.file} : first->span;
  }

  [[nodiscard]] Diagnostic with_other_step(const Code& code, const Fault& fault,
                                           std::string_view remark) const {
    Diagnostic diagnostic =
        diagnose(code, bound_.sources[*fault.step].step->operation.span, fault.message);
    const syntax::Name& other = bound_.sources[*fault.other_step].step->operation;
    diagnostic.with_note(other.span, fmt::format("'{}' {}", other.text, remark));
    return diagnostic;
  }

  [[nodiscard]] Diagnostic with_origin(Diagnostic diagnostic, const Fault& fault,
                                       const std::string& remark) const {
    if (has_source()) {
      diagnostic.with_note(part_.span_of(fault.origin),
                           fault.because.empty() ? remark : remark + ": " + fault.because);
    } else if (!fault.because.empty()) {
      diagnostic.with_note({}, "the rule's reason: " + fault.because);
    }
    return diagnostic;
  }

  /// Null unless a fixture's rule is what is broken. A compiled model has no origins, so this also
  /// asks whether the rule is about these steps.
  [[nodiscard]] const FixtureRule* fixture_rule_of(const Fault& fault) const {
    const std::vector<Step>& steps = bound_.plan.steps;
    const Step& step = steps[*fault.step];
    const auto is_broken = [&](const FixtureRule& rule) {
      if (rule.origin != fault.origin || rule.because != fault.because) {
        return false;
      }
      const auto lists = [&](const Step& listed) {
        return std::ranges::count(rule.subject.operations, listed.operation) > 0;
      };
      const Step* other = fault.other_step ? &steps[*fault.other_step] : nullptr;
      switch (rule.kind) {
      case FixtureRuleKind::needs:
        return share_setup(rule, step) &&
               (other != nullptr ? lists(*other)
                                 : lists(step) || std::ranges::none_of(steps, lists));
      case FixtureRuleKind::until:
        return other != nullptr && share_setup(rule, *other) && lists(step);
      case FixtureRuleKind::hides:
        return other == nullptr && share_setup(rule, step) && lists(step);
      }
      unreachable("a fixture rule of no kind");
    };
    const auto found = std::ranges::find_if(model_.fixture_rules, is_broken);
    return found != model_.fixture_rules.end() ? &*found : nullptr;
  }

  [[nodiscard]] std::string said_by(const FixtureRule& rule) const {
    return fmt::format("fixture '{}' has '{} {}'", model_.setups[rule.setup].name,
                       to_string(rule.kind), rule.subject.name);
  }

  /// The error stands at the step that uses the fixture, which for `until` is the later one.
  [[nodiscard]] Diagnostic fixture_order(Fault fault, const FixtureRule& rule) const {
    const bool is_need = rule.kind == FixtureRuleKind::needs;
    if (!is_need) {
      std::swap(fault.step, fault.other_step);
    }
    return with_origin(with_other_step(codes::broken_order, fault,
                                       is_need ? "comes only here" : "is already cut here"),
                       fault, said_by(rule));
  }

  [[nodiscard]] Diagnostic illegal_mode(const Fault& fault) const {
    const Step& step = bound_.plan.steps[*fault.step];
    Diagnostic diagnostic =
        diagnose(codes::illegal_mode, bound_.sources[*fault.step].step->span, fault.message);
    if (const FixtureRule* rule = fixture_rule_of(fault)) {
      diagnostic.help = rule->kind == FixtureRuleKind::hides ? choices(step) : lacking(*rule, step);
      return with_origin(std::move(diagnostic), fault, said_by(*rule));
    }
    if (has_source()) {
      note_causes(step, diagnostic);
    }
    diagnostic.help = choices(step);
    return diagnostic;
  }

  /// Which operations would meet a need, where its name does not say.
  [[nodiscard]] std::string lacking(const FixtureRule& need, const Step& step) const {
    std::vector<std::string> names;
    for (const OperationId id : need.subject.operations) {
      if (id == step.operation) {
        return "cut it in another fixture";
      }
      names.push_back(model_.operations[id].name);
    }
    return names == std::vector{need.subject.name}
               ? ""
               : fmt::format("'{}' stands for {}", need.subject.name,
                             names.empty() ? "no operation of this part" : some_of(names));
  }

  void note_causes(const Step& step, Diagnostic& diagnostic) const {
    const frontend::OperationDecl& operation = part_.operations[step.operation];
    const frontend::MachineDecl& machine = part_.machines[step.machine];
    const std::string_view tool = part_.tools[step.tool].name;
    const auto note = [&](Span place, std::string_view name, std::string_view what) {
      diagnostic.with_note(place, fmt::format("'{}' {}", name, what));
    };
    if (std::ranges::count(operation.machines.items, step.machine) == 0) {
      note(operation.machines.span, machine.name, "is not among its machines");
    } else if (const auto& outage = availability_->outage(step.machine)) {
      note(*outage, machine.name, "is unavailable");
    }
    if (std::ranges::count(operation.tools.items, step.tool) == 0) {
      note(operation.tools.span, tool, "is not among its tools");
    } else if (const auto& outage = availability_->outage(step.tool)) {
      note(*outage, tool, "is unavailable");
    } else if (!frontend::fits(machine, step.tool)) {
      note(machine.tools->span, tool, "does not fit the machine");
    }
    note_setup(operation, machine, model_.setups[step.setup].name, diagnostic);
  }

  void note_setup(const frontend::OperationDecl& operation, const frontend::MachineDecl& machine,
                  std::string_view setup, Diagnostic& diagnostic) const {
    const std::vector<DirectionId>& directions = operation.directions.items;
    const auto note_unlisted = [&] {
      diagnostic.with_note(operation.fixtures.span,
                           fmt::format("'{}' is not among its fixtures", setup));
    };
    if (machine.fixtures.empty()) {
      if (operation.fixtures.span.has_place()) {
        note_unlisted();
      }
      if (std::ranges::none_of(
              directions, [&](DirectionId id) { return part_.directions[id].name == setup; })) {
        diagnostic.with_note(operation.directions.span,
                             fmt::format("'{}' is not among its directions", setup));
      }
      return;
    }
    const auto fixture = std::ranges::find(machine.fixtures, setup, &frontend::FixtureDecl::name);
    if (fixture == machine.fixtures.end()) {
      diagnostic.with_note(machine.name_span,
                           fmt::format("'{}' is not one of this machine's fixtures", setup));
    } else if (!frontend::accepts(operation, *fixture)) {
      note_unlisted();
    } else if (!frontend::first_reached(*fixture, operation)) {
      diagnostic.with_note(fixture->span,
                           fmt::format("'{}' reaches none of its directions", setup));
    }
  }

  /// What the step could use instead: on its machine if that will do, else the other machines.
  [[nodiscard]] std::string choices(const Step& step) const {
    std::vector<std::string_view> machines;
    std::vector<std::string_view> tools;
    std::vector<std::string_view> setups;
    for (const Mode& mode : model_.operations[step.operation].modes) {
      add_once(machines, model_.machines[mode.machine].name);
      if (mode.machine == step.machine) {
        add_once(tools, model_.tools[mode.tool].name);
        add_once(setups, model_.setups[mode.setup].name);
      }
    }
    if (!tools.empty()) {
      return fmt::format("on this machine it takes tool {}, in setup {}", fmt::join(tools, " or "),
                         fmt::join(setups, " or "));
    }
    return machines.empty() ? "" : fmt::format("it can be cut on {}", fmt::join(machines, " or "));
  }

  static void add_once(std::vector<std::string_view>& names, std::string_view name) {
    if (names.size() <= most_choices_shown && std::ranges::count(names, name) == 0) {
      names.push_back(names.size() < most_choices_shown ? name : "others");
    }
  }

  const syntax::PlanTree& tree_;
  const BoundPlan& bound_;
  const Model& model_;
  const frontend::Part& part_;
  std::optional<frontend::Availability> availability_;
};

void check_cost_line(const syntax::PlanTree& tree, const Model& model, Cost cost,
                     std::optional<Lot> given_lot, DiagnosticSink& sink) {
  if (!tree.cost || tree.cost->micros == cost.micros()) {
    return;
  }
  frontend::Allowances allowances;
  allowances.add(tree.allows);
  if (allowances.silence(codes::stale_cost, tree.cost->span)) {
    return;
  }
  Diagnostic& warning = sink.report(codes::stale_cost, tree.cost->span,
                                    fmt::format("the plan costs {}, not {}", to_string(cost),
                                                to_string(Cost::from_micros(tree.cost->micros))));
  if (model.scenario && (!tree.scenario || tree.scenario->text != *model.scenario)) {
    warning.with_note({}, fmt::format("it is priced in scenario '{}', which it was not written for",
                                      *model.scenario));
  } else if (given_lot && given_lot != lot_of(tree)) {
    warning.with_note({}, fmt::format("it is priced for a lot of {}, which it does not name",
                                      given_lot->pieces()));
  } else {
    warning.with_help("correct the line, or plan again with 'ppl solve PART --from PLAN -o PLAN'");
  }
}

std::string saving_text(const report::CostStyle& style, const Evaluation& evaluation,
                        const Result& best) {
  const Cost cost = evaluation.cost();
  const std::string_view sum = style.has_penalties ? ", counting penalties" : "";
  const std::string saving = style.amount(cost - best.cost()).append(sum);
  const std::string most = report::money_ceiling(cost - best.bound, style.currency).append(sum);
  if (best.status == Status::optimal) {
    return best.cost() == cost ? "optimal: " + report::proof(style, best)
                               : fmt::format("the optimal plan costs {}, and would save {}",
                                             style.phrase(best.evaluation), saving);
  }
  return best.cost() == cost
             ? fmt::format(
                   "no cheaper plan was found, but that is unproved: one could save up to {}", most)
             : fmt::format("a plan that costs {} would save {}; that is unproved, and one could "
                           "save up to {}",
                           style.phrase(best.evaluation), saving, most);
}

} // namespace

Evaluation check_plan(const syntax::PlanTree& tree, const BoundPlan& bound, const Model& model,
                      const frontend::Compilation& compilation, DiagnosticSink& sink,
                      std::optional<Lot> given_lot) {
  Evaluation evaluation = verify(model, bound.plan);
  std::vector<Fault> faults;
  for (const Diagnostic& unknown : bound.unknown_names) {
    faults.push_back({.kind = FaultKind::unknown_id, .message = unknown.message});
    sink.report(unknown);
  }
  FaultDescriber{tree, bound, model, compilation.part}.report(evaluation.faults, sink);
  for (const Fault& fault : evaluation.faults) {
    if (fault.kind != FaultKind::unknown_id) {
      faults.push_back(fault);
    }
  }
  if (!faults.empty()) {
    return {.faults = std::move(faults)};
  }
  check_cost_line(tree, model, evaluation.cost(), given_lot, sink);
  return evaluation;
}

std::string summary_line(const std::string& plan, const Model& model, const Evaluation& evaluation,
                         const Result* best) {
  const report::CostStyle style{model};
  return report::printable(fmt::format(
             "{}: {}{}", plan,
             evaluation.legal() ? "legal, cost " + style.phrase(evaluation)
                                : "illegal, with " + counted(evaluation.faults.size(), "fault"),
             best != nullptr ? "; " + saving_text(style, evaluation, *best) : "")) +
         '\n';
}

} // namespace ppl::plans

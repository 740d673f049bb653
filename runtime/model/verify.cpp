#include "model/verify.hpp"

#include "model/prices.hpp"
#include "model/rules/kind.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace ppl {

PlanCheck::PlanCheck(const Model& model, const Plan& plan, std::vector<Fault>& faults)
    : model_{model}, steps_{plan.steps}, faults_{faults}, positions_(model.operations.size()) {
  for (const Operation& operation : model.operations) {
    require_id(model, model.features, operation.feature);
    if (operation.route) {
      require_id(model, model.routes, *operation.route);
    }
  }
  for (std::size_t step = 0; step < steps_.size(); ++step) {
    check_step(step);
  }
  check_operations(check_routes());
}

std::vector<std::size_t> PlanCheck::steps_of(const std::vector<OperationId>& list) const {
  std::vector<std::size_t> found;
  for (const OperationId operation : list) {
    require_id(model_, model_.operations, operation);
    if (const auto position = positions_[operation.index()]) {
      found.push_back(*position);
    }
  }
  std::ranges::sort(found);
  return found;
}

Fault& PlanCheck::report(FaultKind kind, OperationId operation, std::string message) {
  return faults_.emplace_back(Fault{.kind = kind,
                                    .message = std::move(message),
                                    .operation = operation,
                                    .origin = model_.operations[operation].origin});
}

Fault& PlanCheck::report_at(FaultKind kind, std::size_t step, std::optional<std::size_t> other_step,
                            std::string message) {
  Fault& fault = report(kind, steps_[step].operation, std::move(message));
  fault.step = step;
  fault.other_step = other_step;
  return fault;
}

void PlanCheck::check_step(std::size_t index) {
  const Step& step = steps_[index];
  if (!model_.operations.contains(step.operation)) {
    faults_.push_back({.kind = FaultKind::unknown_id,
                       .message = "the step's operation is not in the model",
                       .step = index});
    return;
  }
  auto& position = positions_[step.operation.index()];
  if (position) {
    report_at(FaultKind::repeated_operation, index, position,
              fmt::format("{} is in the plan more than once", name_at(index)));
  } else {
    position = index;
  }
  if (!model_.machines.contains(step.machine) || !model_.tools.contains(step.tool) ||
      !model_.setups.contains(step.setup)) {
    report_at(FaultKind::unknown_id, index, {},
              fmt::format("the machine, tool or setup of {} is not in the model", name_at(index)));
  } else if (find_mode(model_, step) == nullptr) {
    report_at(FaultKind::illegal_mode, index, {}, why_no_mode(index));
  }
}

std::string PlanCheck::why_no_mode(std::size_t index) const {
  const Step& step = steps_[index];
  bool machine_fits = false;
  bool tool_fits = false;
  bool setup_fits = false;
  for (const Mode& mode : operation_at(index).modes) {
    if (mode.machine == step.machine) {
      machine_fits = true;
      tool_fits = tool_fits || mode.tool == step.tool;
      setup_fits = setup_fits || mode.setup == step.setup;
    }
  }
  std::string text = fmt::format("{} cannot be cut on machine {}", name_at(index),
                                 in_quotes(model_.machines[step.machine].name));
  const bool only_together = tool_fits && setup_fits;
  if (machine_fits && (!tool_fits || only_together)) {
    text += " with tool " + in_quotes(model_.tools[step.tool].name);
  }
  if (machine_fits && (!setup_fits || only_together)) {
    text += " in setup " + in_quotes(model_.setups[step.setup].name);
  }
  return text;
}

PlanCheck::RouteStarts PlanCheck::check_routes() {
  RouteStarts starts(model_.features.size());
  for (const std::size_t step : steps_of(model_.operations.ids())) {
    const Operation& operation = operation_at(step);
    if (!operation.route) {
      continue;
    }
    auto& start = starts[operation.feature.index()];
    start = start.value_or(step);
    const RouteId chosen = *operation_at(*start).route;
    if (chosen != *operation.route) {
      report_at(FaultKind::mixed_routes, step, start,
                fmt::format("{} is in route {} of feature {}, but {} is in route {}", name_at(step),
                            in_quotes(model_.routes[*operation.route].name),
                            in_quotes(model_.features[operation.feature].name), name_at(*start),
                            in_quotes(model_.routes[chosen].name)));
    }
  }
  return starts;
}

void PlanCheck::check_operations(const RouteStarts& starts) {
  std::vector<bool> reported(model_.features.size());
  for (const OperationId id : model_.operations.ids()) {
    if (positions_[id.index()]) {
      continue;
    }
    const Operation& operation = model_.operations[id];
    const std::size_t feature = operation.feature.index();
    if (!operation.route) {
      report(FaultKind::missing_operation, id,
             fmt::format("the plan lacks operation {}", in_quotes(operation.name)));
    } else if (starts[feature] && operation_at(*starts[feature]).route == operation.route) {
      report(FaultKind::missing_operation, id,
             fmt::format("the plan lacks operation {} of route {}", in_quotes(operation.name),
                         in_quotes(model_.routes[*operation.route].name)));
    } else if (!starts[feature] && !reported[feature]) {
      reported[feature] = true;
      report(FaultKind::missing_route, id,
             fmt::format("the plan holds no route of feature {}",
                         in_quotes(model_.features[operation.feature].name)));
    }
  }
}

namespace {

/// Also fills in the bill's counts and violations.
LotCost charge_plan(const Model& model, const PlanCheck& plan, Evaluation& bill) {
  for (const rules::Kind* kind : rules::all()) {
    kind->charge(model, plan, bill);
  }
  LotCost cost{.per_piece = bill.breakdown};
  for (std::size_t index = 0; index < plan.steps().size(); ++index) {
    const StepCharge charge = charge_step(model, plan.steps(), index);
    cost += charge.cost;
    bill.counts.machine_changes += charge.changes_machine ? 1 : 0;
    bill.counts.tool_changes += charge.changes_tool ? 1 : 0;
    bill.counts.setups += charge.starts_setup ? 1 : 0;
  }
  return cost;
}

} // namespace

const Mode* find_mode(const Model& model, const Step& step) {
  if (!model.operations.contains(step.operation)) {
    return nullptr;
  }
  for (const Mode& mode : model.operations[step.operation].modes) {
    if (mode.machine == step.machine && mode.tool == step.tool && mode.setup == step.setup) {
      return &mode;
    }
  }
  return nullptr;
}

Evaluation verify(const Model& model, const Plan& plan) {
  Evaluation evaluation;
  PlanCheck check{model, plan, evaluation.faults};
  for (const rules::Kind* kind : rules::all()) {
    kind->check(model, check);
  }
  if (evaluation.legal()) {
    evaluation.breakdown = charge_plan(model, check, evaluation).at(model.lot);
  }
  return evaluation;
}

LotCost lot_cost(const Model& model, const Plan& plan) {
  const Evaluation evaluation = verify(model, plan);
  if (!evaluation.legal()) {
    throw std::invalid_argument{"an illegal plan has no cost: " + evaluation.faults[0].message};
  }
  Evaluation unused;
  return charge_plan(model, {model, plan, unused.faults}, unused);
}

} // namespace ppl

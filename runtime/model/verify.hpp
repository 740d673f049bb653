// What `verify` lends to each kind of rule.
#pragma once

#include "model/prices.hpp"
#include "ppl/plan.hpp"
#include "support/text.hpp"

namespace ppl {

/// Gathers the faults of a plan, and knows where each operation first stands.
class PlanCheck {
public:
  /// Checks all but the rules.
  PlanCheck(const Model& model, const Plan& plan, std::vector<Fault>& faults);

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

  /// The steps that hold any of these operations, from first to last.
  [[nodiscard]] std::vector<std::size_t> steps_of(const std::vector<OperationId>& list) const;

  [[nodiscard]] std::string name_at(std::size_t step) const {
    return in_quotes(operation_at(step).name);
  }

  template <class Rule>
  void report_broken(const Rule& rule, FaultKind kind, std::size_t step,
                     std::optional<std::size_t> other_step, std::string message) {
    Fault& fault = report_at(kind, step, other_step, std::move(message));
    fault.origin = rule.origin;
    fault.because = rule.because;
  }

  /// Takes back the plain fault of a step, for a rule that can say why.
  void withdraw(FaultKind kind, std::size_t step) {
    std::erase_if(faults_, [&](const Fault& fault) {
      return fault.kind == kind && fault.step == step && fault.origin == operation_at(step).origin;
    });
  }

private:
  /// For each feature, the first step that is in one of its routes.
  using RouteStarts = std::vector<std::optional<std::size_t>>;

  [[nodiscard]] const Operation& operation_at(std::size_t step) const {
    return model_.operations[steps_[step].operation];
  }

  Fault& report(FaultKind kind, OperationId operation, std::string message);
  Fault& report_at(FaultKind kind, std::size_t step, std::optional<std::size_t> other_step,
                   std::string message);
  void check_step(std::size_t index);
  [[nodiscard]] std::string why_no_mode(std::size_t index) const;
  RouteStarts check_routes();
  void check_operations(const RouteStarts& starts);

  const Model& model_;
  const std::vector<Step>& steps_;
  std::vector<Fault>& faults_;
  std::vector<std::optional<std::size_t>> positions_;
};

} // namespace ppl

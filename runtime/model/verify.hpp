// What `verify` lends to each kind of rule, and to reports that price a plan line by line.
#pragma once

#include "ppl/plan.hpp"
#include "support/text.hpp"

namespace ppl {

[[nodiscard]] inline bool share_setup(const Step& one, const Step& other) {
  return one.machine == other.machine && one.setup == other.setup;
}

/// Adds the step's own costs and the changes that it needs to the bill. Its mode must be legal.
void charge_step(const Model& model, const std::vector<Step>& steps, std::size_t index,
                 Evaluation& bill);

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

// What the runtime does with each kind of rule. Validation, the evaluator and the JSON form know
// rules only through `all`, and each kind has one file here.
#pragma once

#include "model/json.hpp"
#include "model/validate.hpp"
#include "model/verify.hpp"

#include <array>

namespace ppl::rules {

class Kind {
public:
  /// The name of its table, in JSON and in messages.
  [[nodiscard]] virtual std::string_view key() const = 0;

  /// Checks each rule by itself. All but the rules of the model is known to be valid.
  virtual void validate(const Model& model, RuleValidator& validator) const = 0;

  /// Checks what they say together, once each rule of each kind is known to be valid.
  virtual void validate_together(const Model& /*model*/) const {}

  /// Names its table and the fields of a rule, if the format has them.
  virtual void describe(ModelJson& json, Model& model) const = 0;

  /// Reports each fault. The plan may have others, even ids that the model lacks.
  virtual void check(const Model& model, PlanCheck& plan) const = 0;

  /// For rules with a price: what a piece pays in a legal plan, and the most that it could, by
  /// `capped_sum`.
  virtual void charge(const Model& /*model*/, const PlanCheck& /*plan*/,
                      Evaluation& /*bill*/) const {}
  [[nodiscard]] virtual Cost most_charged(const Model& /*model*/) const { return {}; }

protected:
  ~Kind() = default;
};

const Kind& hard();
const Kind& soft();
const Kind& same_setup();
const Kind& fixture();

/// In the order of their JSON, and of their faults.
inline auto all() {
  return std::array{&hard(), &soft(), &same_setup(), &fixture()};
}

} // namespace ppl::rules

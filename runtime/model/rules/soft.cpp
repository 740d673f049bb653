// Soft pairs: an order that a plan may break, at a price.
#include "model/overflow.hpp"
#include "model/rules/kind.hpp"

namespace ppl::rules {
namespace {

class SoftKind final : public Kind {
public:
  [[nodiscard]] std::string_view key() const override { return "soft_pairs"; }

  void validate(const Model& model, RuleValidator& validator) const override {
    for (const SoftPairId id : model.soft_pairs.ids()) {
      const SoftPair& pair = model.soft_pairs[id];
      validator.begin({key(), id.index()}).require_prices(pair.penalty);
      validator.check(pair.before.operations);
      validator.check(pair.after.operations);
    }
  }

  void describe(ModelJson& json, Model& model) const override {
    json.objects(key(), model.soft_pairs, [](ModelJson& one, SoftPair& pair) {
      one.object("before", pair.before, describe_named);
      one.object("after", pair.after, describe_named);
      one.required("penalty", pair.penalty);
      one.field("because", pair.because);
    });
  }

  /// Breaking one is no fault.
  void check(const Model& /*model*/, PlanCheck& /*plan*/) const override {}

  void charge(const Model& model, const PlanCheck& plan, Evaluation& bill) const override {
    for (const SoftPairId id : model.soft_pairs.ids()) {
      const SoftPair& pair = model.soft_pairs[id];
      const std::vector<std::size_t> before = plan.steps_of(pair.before.operations);
      const std::vector<std::size_t> after = plan.steps_of(pair.after.operations);
      if (!before.empty() && !after.empty() && after.front() < before.back()) {
        bill.breakdown.violation += pair.penalty;
        ++bill.counts.violations;
        bill.violations.push_back(id);
      }
    }
  }

  [[nodiscard]] Cost most_charged(const Model& model) const override {
    Cost total;
    for (const SoftPair& pair : model.soft_pairs) {
      total = capped_sum(total, pair.penalty);
    }
    return total;
  }
};

} // namespace

const Kind& soft() {
  static const SoftKind kind;
  return kind;
}

} // namespace ppl::rules

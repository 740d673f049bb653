// Same-setup rules: the operations lie in one run of steps with the same machine and setup.
#include "model/rules/kind.hpp"

#include <fmt/format.h>

namespace ppl::rules {
namespace {

class SameSetupKind final : public Kind {
public:
  [[nodiscard]] std::string_view key() const override { return "same_setups"; }

  void validate(const Model& model, RuleValidator& validator) const override {
    for (const SameSetupId id : model.same_setups.ids()) {
      validator.begin({key(), id.index()});
      validator.check(model.same_setups[id].operations);
    }
  }

  void describe(ModelJson& json, Model& model) const override {
    json.objects(key(), model.same_setups, [](ModelJson& one, SameSetup& rule) {
      one.required("operations", rule.operations);
      one.field("because", rule.because);
    });
  }

  /// One fault for each further run that a rule's operations fall into.
  void check(const Model& model, PlanCheck& plan) const override {
    std::vector<std::size_t> runs(plan.steps().size());
    for (std::size_t step = 1; step < runs.size(); ++step) {
      runs[step] =
          runs[step - 1] + (share_setup(plan.steps()[step - 1], plan.steps()[step]) ? 0 : 1);
    }
    for (const SameSetup& rule : model.same_setups) {
      const std::vector<std::size_t> steps = plan.steps_of(rule.operations);
      for (std::size_t index = 1; index < steps.size(); ++index) {
        if (runs[steps[index]] != runs[steps[index - 1]]) {
          plan.report_broken(rule, FaultKind::split_setup, steps[index], steps.front(),
                             fmt::format("{} must be cut in the same setup as {}",
                                         plan.name_at(steps[index]), plan.name_at(steps.front())));
        }
      }
    }
  }
};

} // namespace

const Kind& same_setup() {
  static const SameSetupKind kind;
  return kind;
}

} // namespace ppl::rules

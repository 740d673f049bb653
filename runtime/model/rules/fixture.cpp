// Fixture rules: what a setup needs first, what ends its use, and what it hides.
#include "model/rules/fixture.hpp"
#include "model/rules/kind.hpp"
#include "support/unreachable.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl {

std::string_view to_string(FixtureRuleKind kind) {
  switch (kind) {
  case FixtureRuleKind::needs:
    return "needs";
  case FixtureRuleKind::until:
    return "until";
  case FixtureRuleKind::hides:
    return "hides";
  }
  unreachable("a fixture rule of no kind");
}

namespace rules {
namespace {

class FixtureKind final : public Kind {
public:
  [[nodiscard]] std::string_view key() const override { return "fixture_rules"; }

  void validate(const Model& model, RuleValidator& validator) const override {
    for (const FixtureRuleId id : model.fixture_rules.ids()) {
      const FixtureRule& rule = model.fixture_rules[id];
      const ModelPlace& place = validator.begin({key(), id.index()});
      place.require(rule.kind <= FixtureRuleKind::hides, "it is of no known kind");
      place.require(model.machines.contains(rule.machine) && model.setups.contains(rule.setup),
                    "its machine or setup is not in the model");
      validator.check(rule.subject.operations);
      if (rule.kind != FixtureRuleKind::hides) {
        continue;
      }
      for (const OperationId hidden : rule.subject.operations) {
        for (const Mode& mode : model.operations[hidden].modes) {
          place.require(!share_setup(rule, mode),
                        "an operation that it hides has a mode in its setup");
        }
      }
    }
  }

  void describe(ModelJson& json, Model& model) const override {
    if (json.format() < 2) {
      return;
    }
    json.objects(key(), model.fixture_rules, [](ModelJson& one, FixtureRule& rule) {
      std::string kind{to_string(rule.kind)};
      one.required("kind", kind);
      if (one.source() != nullptr) {
        rule.kind = kind_named(one.source()->at("kind"));
      }
      one.required("machine", rule.machine);
      one.required("setup", rule.setup);
      describe_named(one, rule.subject);
      one.field("because", rule.because);
    });
  }

  void check(const Model& model, PlanCheck& plan) const override {
    if (model.fixture_rules.empty()) {
      return;
    }
    // Sorted by setup, so that each rule finds its steps without walking the plan.
    std::vector<std::size_t> by_setup = plan.steps_of(model.operations.ids());
    const auto setup_at = [&](std::size_t step) {
      return std::pair{plan.steps()[step].machine, plan.steps()[step].setup};
    };
    std::ranges::stable_sort(by_setup, {}, setup_at);
    for (const FixtureRule& rule : model.fixture_rules) {
      require_id(model, model.machines, rule.machine);
      require_id(model, model.setups, rule.setup);
      const std::span<const std::size_t> uses =
          std::ranges::equal_range(by_setup, std::pair{rule.machine, rule.setup}, {}, setup_at);
      if (!uses.empty()) {
        check_uses(model, rule, uses, plan);
      }
    }
  }

private:
  static FixtureRuleKind kind_named(const JsonValue& name) {
    using enum FixtureRuleKind;
    for (const FixtureRuleKind kind : {needs, until, hides}) {
      if (name.string() == to_string(kind)) {
        return kind;
      }
    }
    name.fail("expected 'needs', 'until' or 'hides'");
  }

  /// `uses` are the steps in the rule's setup, from first to last.
  static void check_uses(const Model& model, const FixtureRule& rule,
                         std::span<const std::size_t> uses, PlanCheck& plan) {
    const std::vector<std::size_t> subject = plan.steps_of(rule.subject.operations);
    const auto report = [&](FaultKind kind, std::size_t step, std::optional<std::size_t> other,
                            std::size_t use, const std::string& which) {
      plan.report_broken(rule, kind, step, other,
                         fmt::format("{} is cut in fixture {} of {}, which {}", plan.name_at(use),
                                     in_quotes(model.setups[rule.setup].name),
                                     in_quotes(model.machines[rule.machine].name), which));
    };
    switch (rule.kind) {
    case FixtureRuleKind::needs:
      if (const std::size_t use = uses.front(); subject.empty()) {
        report(FaultKind::illegal_mode, use, {}, use,
               fmt::format("needs {}, and the plan lacks that", in_quotes(rule.subject.name)));
      } else if (subject.back() == use) {
        report(FaultKind::illegal_mode, use, {}, use, "needs that very operation done first");
      } else if (subject.back() > use) {
        report(FaultKind::broken_order, use, subject.back(), use,
               fmt::format("needs {} done first", plan.name_at(subject.back())));
      }
      return;
    case FixtureRuleKind::until:
      if (!subject.empty() && subject.front() < uses.back()) {
        const std::size_t use = *std::ranges::upper_bound(uses, subject.front());
        report(FaultKind::broken_order, subject.front(), use, use,
               fmt::format("cannot be used after {}", plan.name_at(subject.front())));
      }
      return;
    case FixtureRuleKind::hides:
      for (const std::size_t step : subject) {
        if (std::ranges::binary_search(uses, step)) {
          plan.withdraw(FaultKind::illegal_mode, step);
          report(FaultKind::illegal_mode, step, {}, step, "hides it");
        }
      }
      return;
    }
  }
};

} // namespace

const Kind& fixture() {
  static const FixtureKind kind;
  return kind;
}

} // namespace rules
} // namespace ppl

// `needs`, `until` and `hides`: what must be true of each step that is cut in a fixture.
#include "resolve/wording.hpp"
#include "rules/kinds.hpp"
#include "support/text.hpp"
#include "support/unreachable.hpp"

namespace ppl::frontend {
namespace {

FixtureRuleKind model_kind(const Rule& rule) {
  switch (rule.kind) {
  case RuleKind::needs:
    return FixtureRuleKind::needs;
  case RuleKind::until:
    return FixtureRuleKind::until;
  case RuleKind::hides:
    return FixtureRuleKind::hides;
  case RuleKind::hard:
  case RuleKind::written_order:
  case RuleKind::soft:
  case RuleKind::same_setup:
    break;
  }
  unreachable("not a rule of a fixture");
}

/// Completes "fixture 'jaws' ".
std::string condition_of(const Rule& rule) {
  const std::vector<Term>& names = rule.lists.front();
  switch (model_kind(rule)) {
  case FixtureRuleKind::needs:
    return "needs " + listed(names) + " done first" + reason_of(rule);
  case FixtureRuleKind::until:
    return "cannot be used after " + listed(names, "or") + reason_of(rule);
  case FixtureRuleKind::hides:
    return "hides " + listed(names) + reason_of(rule);
  }
  unreachable("a fixture rule of no kind");
}

struct FixtureType final : Restriction {
  /// A model has a rule for each name and each machine.
  void count(const Part& part, const Rule& rule, RuleTallies& tallies) const override {
    const std::size_t copies = rule.machines.size();
    for (const Term& term : rule.lists.front()) {
      tallies.fixture_rules.add(copies, rule.span);
      tallies.fixture_text.add(copies * (term.name.size() + rule.because.size()), rule.span);
      tallies.entries.add(copies * term.most_operations(part), rule.span);
    }
  }

  void lower(const Part& part, const Rule& rule, const Prices&, Model& model) const override {
    for (const MachineId machine : rule.machines) {
      for (const Term& term : rule.lists.front()) {
        model.fixture_rules.add({model_kind(rule),
                                 machine,
                                 rule.setup,
                                 {std::string{term.name}, operations_of(part, rule, term)},
                                 std::string{rule.because},
                                 rule.origin});
      }
    }
  }

  std::size_t keep(const OriginSet& kept, const Model& whole, Model& trial) const override {
    return kept.filter(whole.fixture_rules, trial.fixture_rules);
  }

  std::string_view adjective() const override { return "fixture"; }

  std::string demand(const Rule& rule) const override {
    return "fixture " + in_quotes(rule.owner) + " " + condition_of(rule);
  }

  std::string goal(const Rule& rule) const override { return "keep the rule that " + demand(rule); }

  std::string_view remedy(const Rule& rule) const override {
    return rule.kind == RuleKind::needs
               ? "give the work that the fixture needs another fixture to be cut in, or drop the "
                 "rule"
               : "give the work that comes later another fixture to be cut in, or drop the rule";
  }
};

} // namespace

const RuleType& fixture_type() {
  static constexpr FixtureType type;
  return type;
}

} // namespace ppl::frontend

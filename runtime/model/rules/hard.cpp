// Hard rules and written orders: each list of a chain comes before the later ones.
#include "model/adjacency.hpp"
#include "model/rules/kind.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace ppl::rules {
namespace {

class HardKind final : public Kind {
public:
  [[nodiscard]] std::string_view key() const override { return "hard_rules"; }

  void validate(const Model& model, RuleValidator& validator) const override {
    for (const HardRuleId id : model.hard_rules.ids()) {
      validator.begin({key(), id.index()});
      for (const auto& list : model.hard_rules[id].chain) {
        validator.check(list);
      }
    }
  }

  void validate_together(const Model& model) const override {
    constexpr std::size_t most_shown = 12;
    std::vector<Node> cycle = first_cycle(hard_order(model));
    std::erase_if(cycle, [&](Node node) { return node >= model.operations.size(); });
    if (cycle.empty()) {
      return;
    }
    const auto name = [&](Node node) {
      return in_quotes(model.operations[OperationId{node}].name);
    };
    std::string loop;
    for (std::size_t index = 0; index < std::min(cycle.size(), most_shown); ++index) {
      loop += name(cycle[index]) + " -> ";
    }
    loop += cycle.size() > most_shown ? "... -> " : "";
    ModelPlace{key()}.fail("they form a cycle: " + loop + name(cycle.front()));
  }

  void describe(ModelJson& json, Model& model) const override {
    json.objects(key(), model.hard_rules, [](ModelJson& one, HardRule& rule) {
      one.required("chain", rule.chain);
      one.field("because", rule.because);
      one.field("written_order", rule.written_order);
    });
  }

  void check(const Model& model, PlanCheck& plan) const override {
    for (const HardRule& rule : model.hard_rules) {
      check_order(rule, plan);
    }
  }

private:
  /// One fault for each step that is the last one due before some earlier steps.
  static void check_order(const HardRule& rule, PlanCheck& plan) {
    std::map<std::size_t, std::vector<std::size_t>> too_early;
    std::size_t last_due = 0;
    for (const std::vector<OperationId>& list : rule.chain) {
      const std::vector<std::size_t> steps = plan.steps_of(list);
      for (const std::size_t step : steps) {
        if (step < last_due) {
          too_early[last_due].push_back(step);
        }
      }
      if (!steps.empty()) {
        last_due = std::max(last_due, steps.back());
      }
    }
    for (const auto& [late, early] : too_early) {
      const std::size_t first = std::ranges::min(early);
      const std::string others =
          early.size() > 1 ? fmt::format(" and {} more", early.size() - 1) : "";
      plan.report_broken(
          rule, FaultKind::broken_order, first, late,
          fmt::format("{}{} must come after {}", plan.name_at(first), others, plan.name_at(late)));
    }
  }
};

} // namespace

const Kind& hard() {
  static const HardKind kind;
  return kind;
}

} // namespace ppl::rules

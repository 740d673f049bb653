// `same setup A, B`: those of the operations that a plan holds are cut in one clamping.
#include "resolve/wording.hpp"
#include "rules/kinds.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace ppl::frontend {
namespace {

using SetupGroup = std::vector<OperationId>; ///< Sorted.

std::string members_of(const Rule& rule) {
  const std::vector<Term>& list = rule.lists.front();
  return (list.size() == 1 ? "the operations of " : "") + listed(list);
}

/// Rules that share an operation of every plan amount to one.
std::vector<SetupGroup> merged_groups(const Model& model) {
  std::vector<SetupGroup> groups;
  for (const SameSetup& rule : model.same_setups) {
    SetupGroup merged = rule.operations;
    std::erase_if(groups, [&](const SetupGroup& group) {
      const bool joins = std::ranges::any_of(rule.operations, [&](OperationId id) {
        return !model.operations[id].route && std::ranges::binary_search(group, id);
      });
      if (joins) {
        std::ranges::set_union(std::exchange(merged, {}), group, std::back_inserter(merged));
      }
      return joins;
    });
    groups.push_back(std::move(merged));
  }
  return groups;
}

struct SameSetupType final : Restriction {
  void lower(const Part& part, const Rule& rule, const Prices&, Model& model) const override {
    if (auto lists = expand(part, rule); !lists.empty()) {
      model.same_setups.add({std::move(lists.front()), std::string{rule.because}, rule.origin});
    }
  }

  std::size_t keep(const OriginSet& kept, const Model& whole, Model& trial) const override {
    return kept.filter(whole.same_setups, trial.same_setups);
  }

  std::string_view adjective() const override { return "same-setup"; }

  std::string demand(const Rule& rule) const override {
    return members_of(rule) + " must share a setup" + reason_of(rule);
  }

  std::string goal(const Rule& rule) const override {
    return "cut " + members_of(rule) + " in one setup" + reason_of(rule);
  }

  std::string_view remedy(const Rule&) const override {
    return "drop the rule, or give the operations a machine and a setup in common";
  }

  /// A group within another adds nothing. Of two equal ones, the first counts.
  [[gnu::cold]] std::vector<Effect> effects(const Model& model) const override {
    const std::vector<SetupGroup> groups = merged_groups(model);
    std::vector<Effect> found;
    for (const SetupGroup& group : groups) {
      const auto holds_it = [&](const SetupGroup& other) {
        return (other.size() > group.size() || &other < &group) &&
               std::ranges::includes(other, group);
      };
      if (group.size() > 1 && std::ranges::none_of(groups, holds_it)) {
        Effect& effect = found.emplace_back(Effect{.keyword = "same setup"});
        for (const OperationId id : group) {
          effect.names.push_back(model.operations[id].name);
        }
      }
    }
    return found;
  }
};

} // namespace

const RuleType& same_setup_type() {
  static constexpr SameSetupType type;
  return type;
}

} // namespace ppl::frontend

#include "lower/lower.hpp"
#include "model/forced_order.hpp"
#include "model/limits.hpp"
#include "rules/kinds.hpp"
#include "rules/soft.hpp"
#include "support/text.hpp"
#include "tools/diff/versions.hpp"

#include <algorithm>
#include <limits>

namespace ppl::diff {
namespace {

using namespace frontend;
using NameSet = std::set<std::string_view>;

/// The hard order of one version.
class Ordered {
public:
  explicit Ordered(const Model& version) : model{version} {
    OperationSet in_every_plan{model.operations.size()};
    std::vector<Node> order = topological_order(graph_);
    std::erase_if(order, [&](Node node) { return graph_.is_junction(node); });
    for (const OperationId id : model.operations.ids()) {
      if (!model.operations[id].route) {
        in_every_plan.insert(id);
      }
    }
    sure_.close(order, in_every_plan);
  }

  bool forces(OperationId first, OperationId second) {
    Proof proof;
    return sure_[first.index()].contains(second) ||
           prover_.puts_all_before({first}, {second}, proof);
  }

  /// The operations of `among` that must follow `first` by a rule or through operations in no
  /// route, less those that follow from the others by way of one of the `pivots`.
  [[nodiscard]] std::vector<OperationId> next_after(OperationId first, OperationSet among,
                                                    const OperationSet& pivots) const {
    among &= sure_[first.index()];
    among -= sure_.beyond(sure_[first.index()], pivots);
    std::vector<OperationId> next = among.members();
    std::erase_if(next, [&](OperationId id) { return !routes_.can_meet(first, id); });
    return next;
  }

  const Model& model;

private:
  RouteChoice routes_{model};
  ChainGraph graph_ = hard_order(model);
  Adjacency sure_ = successors(model); ///< Closed through the operations of every plan.
  Effort unlimited_{std::numeric_limits<std::size_t>::max()};
  ForcedOrder prover_{graph_, model.hard_rules.size(), routes_, unlimited_};
};

/// The fewest orders that `own` has and `other` lacks. Those of a removed operation go unsaid.
void orders_only_in(const Ordered& own, Ordered& other, Action action, Changes& changes) {
  const auto twins = translation(own.model.operations, other.model.operations);
  OperationSet shown{twins.size()};
  OperationSet pivots{twins.size()};
  for (const OperationId id : own.model.operations.ids()) {
    const auto twin = twins[id.index()];
    if (twin || action == Action::added) {
      shown.insert(id);
      if (!own.model.operations[id].route && !(twin && other.model.operations[*twin].route)) {
        pivots.insert(id);
      }
    }
  }
  std::map<std::vector<OperationId>, std::vector<OperationId>> by_followers;
  for (const OperationId first : own.model.operations.ids()) {
    std::vector<OperationId> followers = own.next_after(first, shown, pivots);
    std::erase_if(followers, [&](OperationId second) {
      const auto& [one, two] = std::pair{twins[first.index()], twins[second.index()]};
      return one && two && other.forces(*one, *two);
    });
    if (shown.contains(first) && !followers.empty()) {
      by_followers[followers].push_back(first);
    }
  }
  for (const auto& [followers, firsts] : by_followers) {
    changes.push_back({action, "hard",
                       joined(names_in(own.model.operations, firsts).items) + " -> " +
                           joined(names_in(own.model.operations, followers).items)});
  }
}

/// All the soft pairs over the same two sets of operations, taken together.
struct SoftTotal {
  std::string name;
  std::int64_t penalty = 0; ///< Their sum, before the weight.
  std::int64_t explicit_penalty = 0;
  std::size_t default_penalties = 0;
};

using Sides = std::pair<NameSet, NameSet>;

std::map<Sides, SoftTotal> soft_totals_in(const View& view) {
  const Part& part = view.part;
  const std::int64_t usual = costs_in(part, view.selection).micros(Key::violation).value_or(0);
  const auto side = [&](const NamedOperations& named) {
    NameSet names;
    for (const OperationId id : named.operations) {
      names.insert(part.operations[id].name);
    }
    return names;
  };
  const auto add = [](std::int64_t& sum, std::int64_t price) {
    sum = std::min(sum + std::min(price, ppl::limits::total_micros), ppl::limits::total_micros);
  };
  std::map<Sides, SoftTotal> totals;
  for (const RuleId id : rules_in(part, view.selection)) {
    const Rule& rule = part.rules[id];
    for (const SoftPair& pair :
         rule.kind == RuleKind::soft ? name_pairs(part, rule) : std::vector<SoftPair>{}) {
      SoftTotal& total = totals[{side(pair.before), side(pair.after)}];
      total.name = pair.before.name + " -> " + pair.after.name;
      add(total.penalty, rule.penalty ? rule.penalty->micros() : usual);
      add(total.explicit_penalty, rule.penalty.value_or(Cost{}).micros());
      total.default_penalties += rule.penalty ? 0 : 1;
    }
  }
  return totals;
}

/// A change of the default price is told once, under `costs`.
Property penalties(const SoftTotal& before, const SoftTotal& after) {
  const bool same_terms = before.explicit_penalty == after.explicit_penalty &&
                          before.default_penalties == after.default_penalties;
  return same_terms ? Property{}
                    : Property{"penalty", number(before.penalty), number(after.penalty)};
}

Names listed(const NameSet& names) {
  return {{names.begin(), names.end()}};
}

/// Pairs match by their operations, or failing that by the names written.
void compare_soft(const View& before, const View& after, Changes& changes) {
  const std::map<Sides, SoftTotal> old_totals = soft_totals_in(before);
  const std::map<Sides, SoftTotal> new_totals = soft_totals_in(after);
  std::multimap<std::string_view, const std::pair<const Sides, SoftTotal>*> unmatched;
  for (const auto& entry : old_totals) {
    if (!new_totals.contains(entry.first)) {
      unmatched.emplace(entry.second.name, &entry);
    }
  }
  for (const auto& [sides, total] : new_totals) {
    if (const auto same = old_totals.find(sides); same != old_totals.end()) {
      record(changes, {Action::changed, "soft", total.name, {penalties(same->second, total)}});
    } else if (const auto namesake = unmatched.extract(total.name)) {
      const auto& [old_sides, old_total] = *namesake.mapped();
      record(changes, {Action::changed,
                       "soft",
                       total.name,
                       {{"earlier operations", listed(old_sides.first), listed(sides.first)},
                        {"later operations", listed(old_sides.second), listed(sides.second)},
                        penalties(old_total, total)}});
    } else {
      changes.push_back(
          {Action::added, "soft", total.name, {{"penalty", {}, number(total.penalty)}}});
    }
  }
  for (const auto& [name, entry] : unmatched) {
    changes.push_back({Action::removed,
                       "soft",
                       std::string{name},
                       {{"penalty", number(entry->second.penalty), {}}}});
  }
}

void compare_restrictions(const Restriction& kind, const Model& before, const Model& after,
                          Changes& changes) {
  std::map<std::set<std::string>, Change> differences;
  for (const Model* model : {&before, &after}) {
    for (const Effect& effect : kind.effects(*model)) {
      const std::set<std::string> key(effect.names.begin(), effect.names.end());
      if (differences.erase(key) == 0) {
        differences[key] = {model == &before ? Action::removed : Action::added, effect.keyword,
                            joined(effect.names)};
      }
    }
  }
  for (auto& [key, change] : differences) {
    changes.push_back(std::move(change));
  }
}

} // namespace

void compare_rules(const View& before, const View& after, Changes& changes) {
  const Model old_model = lower(before.part, before.selection);
  const Model new_model = lower(after.part, after.selection);
  Ordered old_order{old_model};
  Ordered new_order{new_model};
  orders_only_in(old_order, new_order, Action::removed, changes);
  orders_only_in(new_order, old_order, Action::added, changes);
  compare_soft(before, after, changes);
  const auto old_kinds = restrictions_among(before.part, rules_in(before.part, before.selection));
  for (const Restriction* kind :
       restrictions_among(after.part, rules_in(after.part, after.selection), old_kinds)) {
    compare_restrictions(*kind, old_model, new_model, changes);
  }
}

} // namespace ppl::diff

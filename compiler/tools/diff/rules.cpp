#include "lower/lower.hpp"
#include "lower/name_pairs.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"
#include "tools/diff/forced_order.hpp"
#include "tools/diff/versions.hpp"

#include <algorithm>

namespace ppl::diff {
namespace {

using namespace frontend;
using NameSet = std::set<std::string_view>;

template <class Ids>
std::vector<std::string> names_of(const Model& model, const Ids& ids) {
  std::vector<std::string> names;
  names.reserve(ids.size());
  for (const OperationId id : ids) {
    names.push_back(model.operations[id].name);
  }
  return names;
}

struct Ordered {
  const Model& model;
  ForcedOrder order{model};
};

/// The fewest orders that `own` has and `other` lacks. Those of a removed operation go unsaid.
void orders_only_in(const Ordered& own, const Ordered& other, Action action, Changes& changes) {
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
    std::vector<OperationId> followers = own.order.next_after(first, shown, pivots);
    std::erase_if(followers, [&](OperationId second) {
      const auto& [one, two] = std::pair{twins[first.index()], twins[second.index()]};
      return one && two && other.order.forces(*one, *two);
    });
    if (shown.contains(first) && !followers.empty()) {
      by_followers[followers].push_back(first);
    }
  }
  for (const auto& [followers, firsts] : by_followers) {
    changes.push_back(
        {action, "hard",
         joined(names_of(own.model, firsts)) + " -> " + joined(names_of(own.model, followers))});
  }
}

/// All the soft pairs over the same two sets of operations, taken together.
struct Wish {
  std::string name;
  std::int64_t penalty = 0; ///< Their sum, before the weight.
  std::int64_t explicit_penalty = 0;
  std::size_t default_penalties = 0;
};

using Sides = std::pair<NameSet, NameSet>;

std::map<Sides, Wish> wishes_in(const View& view) {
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
    sum = std::min(sum + std::min(price, limits::total_micros), limits::total_micros);
  };
  std::map<Sides, Wish> wishes;
  for (const RuleId id : rules_in(part, view.selection)) {
    const Rule& rule = part.rules[id];
    for (const SoftPair& pair :
         rule.kind == RuleKind::soft ? name_pairs(part, rule) : std::vector<SoftPair>{}) {
      Wish& wish = wishes[{side(pair.before), side(pair.after)}];
      wish.name = pair.before.name + " -> " + pair.after.name;
      add(wish.penalty, rule.penalty ? rule.penalty->micros() : usual);
      add(wish.explicit_penalty, rule.penalty.value_or(Cost{}).micros());
      wish.default_penalties += rule.penalty ? 0 : 1;
    }
  }
  return wishes;
}

/// A change of the default price is told once, under `costs`.
Property penalties(const Wish& before, const Wish& after) {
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
  const std::map<Sides, Wish> old_wishes = wishes_in(before);
  const std::map<Sides, Wish> new_wishes = wishes_in(after);
  std::multimap<std::string_view, const std::pair<const Sides, Wish>*> unmatched;
  for (const auto& entry : old_wishes) {
    if (!new_wishes.contains(entry.first)) {
      unmatched.emplace(entry.second.name, &entry);
    }
  }
  for (const auto& [sides, wish] : new_wishes) {
    if (const auto same = old_wishes.find(sides); same != old_wishes.end()) {
      record(changes, {Action::changed, "soft", wish.name, {penalties(same->second, wish)}});
    } else if (const auto namesake = unmatched.extract(wish.name)) {
      const auto& [old_sides, old_wish] = *namesake.mapped();
      record(changes, {Action::changed,
                       "soft",
                       wish.name,
                       {{"earlier operations", listed(old_sides.first), listed(sides.first)},
                        {"later operations", listed(old_sides.second), listed(sides.second)},
                        penalties(old_wish, wish)}});
    } else {
      changes.push_back(
          {Action::added, "soft", wish.name, {{"penalty", {}, number(wish.penalty)}}});
    }
  }
  for (const auto& [name, entry] : unmatched) {
    changes.push_back({Action::removed,
                       "soft",
                       std::string{name},
                       {{"penalty", number(entry->second.penalty), {}}}});
  }
}

/// Rules that share an operation of every plan amount to one, and a rule within another to nothing.
std::vector<std::set<OperationId>> setup_groups(const Model& model) {
  std::vector<std::set<OperationId>> groups;
  for (const SameSetup& rule : model.same_setups) {
    std::set<OperationId> merged(rule.operations.begin(), rule.operations.end());
    std::erase_if(groups, [&](const std::set<OperationId>& group) {
      const bool joins = std::ranges::any_of(rule.operations, [&](OperationId id) {
        return !model.operations[id].route && group.contains(id);
      });
      if (joins) {
        merged.insert(group.begin(), group.end());
      }
      return joins;
    });
    groups.push_back(std::move(merged));
  }
  std::ranges::stable_sort(groups, std::greater{}, &std::set<OperationId>::size);
  std::vector<std::set<OperationId>> kept;
  for (const auto& group : groups) {
    const auto holds_it = [&](const auto& larger) { return std::ranges::includes(larger, group); };
    if (group.size() > 1 && std::ranges::none_of(kept, holds_it)) {
      kept.push_back(group);
    }
  }
  return kept;
}

void compare_same_setups(const Model& before, const Model& after, Changes& changes) {
  std::map<std::set<std::string>, Change> differences;
  for (const Model* model : {&before, &after}) {
    for (const auto& group : setup_groups(*model)) {
      const std::vector<std::string> names = names_of(*model, group);
      const std::set<std::string> key(names.begin(), names.end());
      if (differences.erase(key) == 0) {
        differences[key] = {model == &before ? Action::removed : Action::added, "same setup",
                            joined(names)};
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
  const Ordered old_order{old_model};
  const Ordered new_order{new_model};
  orders_only_in(old_order, new_order, Action::removed, changes);
  orders_only_in(new_order, old_order, Action::added, changes);
  compare_soft(before, after, changes);
  compare_same_setups(old_model, new_model, changes);
}

} // namespace ppl::diff

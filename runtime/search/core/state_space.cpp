#include "search/core/state_space.hpp"

#include <algorithm>

namespace ppl::search {

StateSpace::StateSpace(const Rules& rules)
    : rules_{rules}, required_(rules.size()), avoidable_(rules.size()) {
  for (Op op = 0; op < rules.size(); ++op) {
    const Rules::Links& links = rules.ops[op];
    for (const Op early : links.predecessors) {
      (rules.implies(op, early) ? required_ : avoidable_)[op].push_back(early);
    }
    plain_.push_back(static_cast<std::uint8_t>(!rules.is_optional(op) && avoidable_[op].empty() &&
                                               links.soft_before.empty() &&
                                               links.soft_after.empty() && links.groups.empty()));
  }
  auto bits = static_cast<Index>(rules.size() + rules.groups.size());
  const auto is_optional = [&](Op op) { return rules.is_optional(op); };
  for (const Rules::Soft& soft : rules.softs) {
    const bool uncertain = std::ranges::any_of(soft.before, is_optional) ||
                           std::ranges::any_of(soft.after, is_optional);
    soft_flags_.push_back(uncertain ? bits : no_index);
    bits += uncertain ? 2 : 0;
  }
  words_ = std::max<std::size_t>(words_for(bits), 1);
}

bool StateSpace::is_clamped(ConstBits state) const {
  for (Index group = 0; group < rules_.groups.size(); ++group) {
    if (has(state, group_flag(group))) {
      return true;
    }
  }
  return false;
}

bool StateSpace::leave_setup(Bits state) const {
  for (Index group = 0; group < rules_.groups.size(); ++group) {
    if (!has(state, group_flag(group))) {
      continue;
    }
    drop(state, group_flag(group));
    for (const Op member : rules_.groups[group]) {
      if (!has(state, member) && !give_up_route_of(state, member)) {
        return false;
      }
    }
  }
  return true;
}

void StateSpace::close_route(Bits state, Index route) const {
  for (const Op op : rules_.routes[route].ops) {
    add(state, op);
  }
}

// A route that has begun is the only one of its feature with open operations.
bool StateSpace::give_up_route_of(Bits state, Op op) const {
  const Index route = rules_.ops[op].route;
  if (route == no_index) {
    return false;
  }
  close_route(state, route);
  return std::ranges::any_of(rules_.choices[rules_.routes[route].choice], [&](Index other) {
    return !has(state, rules_.routes[other].ops.front());
  });
}

std::optional<Price> StateSpace::step_with_rules(Bits state, Op op) const {
  const Rules::Links& links = rules_.ops[op];
  if (links.route != no_index) {
    for (const Index other : rules_.choices[rules_.routes[links.route].choice]) {
      if (other != links.route) {
        close_route(state, other);
      }
    }
  }
  for (const Op early : avoidable_[op]) {
    if (!has(state, early) && !give_up_route_of(state, early)) {
      return std::nullopt;
    }
  }
  add(state, op);
  for (const Index group : links.groups) {
    if (all_closed(state, rules_.groups[group])) {
      drop(state, group_flag(group));
    } else {
      add(state, group_flag(group));
    }
  }
  return charge_softs(state, op);
}

// A pair of certain operations is charged when its first late operation jumps the queue. Any other
// is only armed then, and charged when an early one does turn up.
Price StateSpace::charge_softs(Bits state, Op op) const {
  Price due = 0;
  for (const Index index : rules_.ops[op].soft_after) {
    const Rules::Soft& soft = rules_.softs[index];
    if (all_closed(state, soft.before)) {
      continue;
    }
    if (const Index armed = soft_flags_[index]; armed == no_index) {
      const bool first = std::ranges::none_of(
          soft.after, [&](Op other) { return other != op && has(state, other); });
      due += first ? soft.penalty : 0;
    } else {
      add(state, armed);
    }
  }
  for (const Index index : rules_.ops[op].soft_before) {
    const Index armed = soft_flags_[index];
    if (armed == no_index) {
      continue;
    }
    const Index paid = armed + 1;
    if (has(state, armed) && !has(state, paid)) {
      due += rules_.softs[index].penalty;
      add(state, paid);
    }
    if (all_closed(state, rules_.softs[index].before)) {
      drop(state, armed);
      drop(state, paid);
    }
  }
  return due;
}

} // namespace ppl::search

#include "search/core/rules.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

/// Closes and reduces the order in one pass. Going from the latest predecessor to the earliest,
/// one that a later one already covers needs no edge.
void close_order(Rules& rules) {
  std::vector<Word> covered(rules.ancestors.width());
  Ops direct;
  for (Op op = 0; op < rules.size(); ++op) {
    direct.clear();
    for_each_bit(rules.ancestors[op], [&](Op early) { direct.push_back(early); });
    std::ranges::fill(covered, 0);
    for (auto early = direct.rbegin(); early != direct.rend(); ++early) {
      if (has(covered, *early) || rules.excludes(op, *early)) {
        continue;
      }
      rules.ops[op].predecessors.push_back(*early);
      rules.ops[*early].successors.push_back(op);
      add(covered, *early);
      if (rules.implies(op, *early)) {
        add_all(covered, rules.ancestors[*early]);
      }
    }
    assign(rules.ancestors[op], covered);
  }
}

} // namespace

void Rules::link() {
  for (Index route = 0; route < routes.size(); ++route) {
    choices.resize(std::max<std::size_t>(choices.size(), routes[route].choice + 1));
    choices[routes[route].choice].push_back(route);
    for (const Op op : routes[route].ops) {
      ops[op].route = route;
    }
  }
  close_order(*this);

  const auto order_keeps = [&](const Soft& soft) {
    return std::ranges::all_of(soft.before, [&](Op early) {
      return std::ranges::all_of(
          soft.after, [&](Op late) { return precedes(early, late) || excludes(early, late); });
    });
  };
  std::erase_if(softs, [&](const Soft& soft) { return soft.penalty == 0 || order_keeps(soft); });
  for (Index soft = 0; soft < softs.size(); ++soft) {
    for (const Op op : softs[soft].before) {
      ops[op].soft_before.push_back(soft);
    }
    for (const Op op : softs[soft].after) {
      ops[op].soft_after.push_back(soft);
    }
  }

  std::erase_if(groups, [](const Ops& group) { return group.size() < 2; });
  for (Index group = 0; group < groups.size(); ++group) {
    for (const Op op : groups[group]) {
      ops[op].groups.push_back(group);
    }
  }
}

Rules Rules::among(const Ops& kept, const Ops& paying) const {
  Ops local(size(), no_index);
  for (Op op = 0; op < kept.size(); ++op) {
    local[kept[op]] = op;
  }
  const auto certain_members = [&](const Ops& all) {
    Ops members;
    for (const Op op : all) {
      if (local[op] != no_index && !is_optional(op)) {
        members.push_back(local[op]);
      }
    }
    return members;
  };

  Rules part;
  part.ops.resize(kept.size());
  part.ancestors = BitRows{words_for(kept.size()), kept.size()};
  for (Op late = 0; late < kept.size(); ++late) {
    for (Op early = 0; early < late; ++early) {
      if (precedes(kept[early], kept[late])) {
        add(part.ancestors[late], early);
      }
    }
  }
  Index kept_choices = 0;
  for (const auto& choice : choices) {
    if (local[routes[choice.front()].ops.front()] == no_index) {
      continue;
    }
    for (const Index route : choice) {
      part.routes.push_back({kept_choices, routes[route].ops});
      for (Op& op : part.routes.back().ops) {
        op = local[op];
      }
    }
    ++kept_choices;
  }
  for (const Soft& soft : softs) {
    Soft own{certain_members(soft.before), certain_members(soft.after), soft.penalty};
    if (own.before.size() == soft.before.size() && own.after.size() == soft.after.size() &&
        std::ranges::binary_search(paying, soft.after.front())) {
      part.softs.push_back(std::move(own));
    }
  }
  for (const Ops& group : groups) {
    part.groups.push_back(certain_members(group));
  }
  part.link();
  return part;
}

} // namespace ppl::search

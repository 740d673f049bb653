#include "search/core/rules.hpp"

#include <algorithm>
#include <set>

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
  const auto local = [&](Op op) {
    return static_cast<Op>(std::ranges::lower_bound(kept, op) - kept.begin());
  };
  const auto certain_members = [&](const Ops& all) {
    Ops members;
    for (const Op op : all) {
      if (!is_optional(op) && std::ranges::binary_search(kept, op)) {
        members.push_back(local(op));
      }
    }
    return members;
  };

  Rules part;
  part.ops.resize(kept.size());
  part.ancestors = BitRows{words_for(kept.size()), kept.size()};
  std::set<Index> kept_choices;
  std::set<Index> kept_groups;
  for (Op late = 0; late < kept.size(); ++late) {
    for (Op early = 0; early < late; ++early) {
      if (precedes(kept[early], kept[late])) {
        add(part.ancestors[late], early);
      }
    }
    const Links& links = ops[kept[late]];
    kept_groups.insert(links.groups.begin(), links.groups.end());
    if (links.route != no_index) {
      kept_choices.insert(routes[links.route].choice);
    }
  }
  for (Index number = 0; const Index choice : kept_choices) {
    for (const Index route : choices[choice]) {
      Ops& members = part.routes.emplace_back(Route{number, routes[route].ops}).ops;
      std::ranges::transform(members, members.begin(), local);
    }
    ++number;
  }
  for (const Index group : kept_groups) {
    part.groups.push_back(certain_members(groups[group]));
  }
  for (const Op payer : paying) {
    for (const Index index : ops[payer].soft_after) {
      const Soft& soft = softs[index];
      const std::size_t members = soft.before.size() + soft.after.size();
      if (soft.after.front() != payer || members > kept.size()) {
        continue;
      }
      Soft own{certain_members(soft.before), certain_members(soft.after), soft.penalty};
      if (own.before.size() + own.after.size() == members) {
        part.softs.push_back(std::move(own));
      }
    }
  }
  part.link();
  return part;
}

} // namespace ppl::search

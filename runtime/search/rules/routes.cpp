#include "search/rules/routes.hpp"

#include "support/sort.hpp"

#include <cassert>

namespace ppl::search {

std::vector<bool> usable_routes(const Model& model) {
  std::vector<bool> usable(model.routes.size(), true);
  for (const Operation& operation : model.operations) {
    if (operation.route && operation.modes.empty()) {
      usable[operation.route->index()] = false;
    }
  }
  return usable;
}

void Routes::add_choice(const std::vector<Ops>& routes) {
  choices.emplace_back();
  for (const Ops& ops : routes) {
    assert(!ops.empty());
    for (const Op op : ops) {
      route_of[op] = static_cast<Index>(list.size());
    }
    choices.back().push_back(static_cast<Index>(list.size()));
    list.push_back({static_cast<Index>(choices.size() - 1), ops});
  }
}

Routes Routes::compile(const Model& model, const Numbering& numbering) {
  std::vector<Ops> ops_of(model.routes.size());
  for (Op op = 0; op < numbering.size(); ++op) {
    if (const auto route = model.operations[numbering.sources[op]].route) {
      ops_of[route->index()].push_back(op);
    }
  }
  std::vector<std::vector<Ops>> routes_of(model.features.size());
  std::vector<Index> features; // In the order of their first usable routes.
  for (const RouteId id : model.routes.ids()) {
    if (!ops_of[id.index()].empty()) {
      const auto feature = static_cast<Index>(model.routes[id].feature.index());
      if (routes_of[feature].empty()) {
        features.push_back(feature);
      }
      routes_of[feature].push_back(ops_of[id.index()]);
    }
  }
  Routes routes{.route_of = std::vector<Index>(numbering.size(), no_index)};
  for (const Index feature : features) {
    if (routes_of[feature].size() > 1) {
      routes.add_choice(routes_of[feature]);
    }
  }
  return routes;
}

Routes Routes::restricted_to(const Ops& kept) const {
  BitSet<Index> kept_choices{choices.size()};
  for (const Op op : kept) {
    if (is_optional(op)) {
      kept_choices.insert(list[route_of[op]].choice);
    }
  }
  Routes restricted{.route_of = std::vector<Index>(kept.size(), no_index)};
  for (const Index choice : kept_choices.members()) {
    std::vector<Ops> routes;
    for (const Index route : choices[choice]) {
      for (Op& op : routes.emplace_back(list[route].ops)) {
        assert(std::ranges::binary_search(kept, op) && "a choice is kept whole");
        op = place_in(kept, op);
      }
    }
    restricted.add_choice(routes);
  }
  return restricted;
}

Ops Routes::with_whole_choices(const Ops& ops) const {
  Ops all = ops;
  for (const Op op : ops) {
    if (is_optional(op)) {
      for (const Index route : alternatives(route_of[op])) {
        all.insert(all.end(), list[route].ops.begin(), list[route].ops.end());
      }
    }
  }
  sort_uniquely(all);
  return all;
}

Ops Routes::mandatory_among(const Ops& ops, const Ops& kept) const {
  Ops members;
  for (const Op op : ops) {
    if (!is_optional(op) && std::ranges::binary_search(kept, op)) {
      members.push_back(place_in(kept, op));
    }
  }
  return members;
}

bool Routes::any_optional(const Ops& ops) const {
  return std::ranges::any_of(ops, [&](Op op) { return is_optional(op); });
}

Op Routes::usual_steps() const {
  std::size_t steps = std::ranges::count(route_of, no_index);
  for (const std::vector<Index>& choice : choices) {
    steps += list[choice.front()].ops.size();
  }
  return static_cast<Op>(steps);
}

void Routes::close(Bits state, Index route) const {
  for (const Op op : list[route].ops) {
    add(state, op);
  }
}

void Routes::choose(Bits state, Op op) const {
  if (is_optional(op)) {
    for (const Index other : alternatives(route_of[op])) {
      if (other != route_of[op]) {
        close(state, other);
      }
    }
  }
}

bool Routes::give_up(Bits state, const Ops& ops) const {
  const auto is_open = [&](Index route) { return !has(state, list[route].ops.front()); };
  for (const Op op : ops) {
    if (has(state, op)) {
      continue;
    }
    if (!is_optional(op)) {
      return false;
    }
    // A route that has begun has closed all its alternatives, so giving it up fails here too.
    close(state, route_of[op]);
    if (std::ranges::none_of(alternatives(route_of[op]), is_open)) {
      return false;
    }
  }
  return true;
}

} // namespace ppl::search

#include "search/rules/fixture_presolve.hpp"

#include "search/rules/rules.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <iterator>

namespace ppl::search {
namespace {

Ops in_both(const Ops& left, const Ops& right) {
  Ops both;
  std::ranges::set_intersection(left, right, std::back_inserter(both));
  return both;
}

Ops only_in_first(const Ops& left, const Ops& right) {
  Ops rest;
  std::ranges::set_difference(left, right, std::back_inserter(rest));
  return rest;
}

/// One look at the model as it stands. Each change to it may allow more in the next.
class FixturePresolve {
public:
  explicit FixturePresolve(Model& model) : model_{model} {
    const OrderGraph graph{model};
    numbering_ = number_operations(model, graph, Cost::from_micros(1));
    rules_ = Rules::compile(model, numbering_, graph);
  }

  /// Says whether any went.
  bool drop_modes() {
    const Routes& routes = rules_.routes;
    std::vector<bool> is_useless;
    is_useless.reserve(rules_.fixtures.list.size());
    for (const Fixtures::Fixture& fixture : rules_.fixtures.list) {
      is_useless.push_back(std::ranges::any_of(in_both(fixture.needed, fixture.until),
                                               [&](Op op) { return !routes.is_optional(op); }));
    }
    std::vector<bool> is_lost(routes.list.size(), false);
    bool dropped = false;
    for (Op op = 0; op < rules_.size(); ++op) {
      const auto is_impossible = [&](const Mode& mode) {
        const Index fixture = rules_.fixtures.find(clamping_of(mode));
        return !rules_.same_setups.allows(op, mode) ||
               (fixture != no_index && (is_useless[fixture] || is_kept_out(op, fixture)));
      };
      std::vector<Mode>& modes = model_.operations[numbering_.sources[op]].modes;
      if (std::ranges::all_of(modes, is_impossible)) {
        // If that leaves no plan at all, the modes stay, for the search to prove it.
        const Index route = routes.route_of[op];
        if (route == no_index || std::ranges::all_of(routes.alternatives(route), [&](Index other) {
              return other == route || is_lost[other];
            })) {
          continue;
        }
        is_lost[route] = true;
      }
      dropped = std::erase_if(modes, is_impossible) > 0 || dropped;
    }
    return dropped;
  }

  /// An operation with only fixtures to choose from comes after all that they all need, and before
  /// all that ends them all. Those with the same choice share their rules.
  void add_order() {
    const Fixtures& fixtures = rules_.fixtures;
    std::vector<bool> is_grouped(fixtures.is_confined.size(), false);
    for (Op op = 0; op < is_grouped.size() && entries_ < tuning::limits::fixture_entries; ++op) {
      if (!fixtures.is_confined[op] || is_grouped[op]) {
        continue;
      }
      const std::vector<Index>& choice = fixtures.usable_by[op];
      auto [key, group, needed, until, demands] = fixtures.list[choice.front()];
      std::erase_if(group, [&](Op other) {
        return !fixtures.is_confined[other] || fixtures.usable_by[other] != choice;
      });
      for (const Op member : group) {
        is_grouped[member] = true;
      }
      for (const Index fixture : choice) {
        entries_ += fixtures.list[fixture].needed.size() + fixtures.list[fixture].until.size();
        needed = in_both(needed, fixtures.list[fixture].needed);
        until = in_both(until, fixtures.list[fixture].until);
      }
      implied_.push_back({group, needed, true});
      implied_.push_back({only_in_first(group, until), until});
      implied_.push_back({in_both(group, until), only_in_first(until, group)});
    }
    add_without_cycles();
  }

private:
  struct Implied {
    Ops group;
    Ops others;
    bool others_go_first = false;
  };

  [[nodiscard]] bool is_kept_out(Op op, Index index) const {
    const Fixtures::Fixture& fixture = rules_.fixtures.list[index];
    const auto is_needed = [&](Op other) {
      return rules_.routes.implies(op, other) && std::ranges::binary_search(fixture.needed, other);
    };
    const auto ends_it = [&](Op other) { return std::ranges::binary_search(fixture.until, other); };
    const auto cannot_be_met = [&](Index demand) {
      return std::ranges::all_of(rules_.fixtures.demands[demand], [&](Op other) {
        return rules_.routes.excludes(op, other) || rules_.order.precedes(op, other);
      });
    };
    return is_needed(op) || std::ranges::any_of(rules_.order.successors[op], is_needed) ||
           std::ranges::any_of(rules_.order.required[op], ends_it) ||
           std::ranges::any_of(fixture.demands, cannot_be_met);
  }

  [[nodiscard]] HardRule rule_of(const Implied& implied) const {
    HardRule rule{.chain = {{}, {}}};
    for (const Op op : implied.group) {
      rule.chain[implied.others_go_first ? 1 : 0].push_back(numbering_.sources[op]);
    }
    for (const Op op : implied.others) {
      rule.chain[implied.others_go_first ? 0 : 1].push_back(numbering_.sources[op]);
    }
    return rule;
  }

  /// Routes that exclude each other can make a cycle of true pairs, and a model may have none.
  void add_without_cycles() {
    Chains chains{model_.operations.size()};
    for (const HardRule& rule : model_.hard_rules) {
      chains.add_chain(rule.chain);
    }
    std::size_t junction = chains.size();
    for (const Implied& implied : implied_) {
      chains.add_chain(rule_of(implied).chain);
    }
    const Components cycles = components(Graph{chains.size(), chains.edges});
    for (Implied& implied : implied_) {
      std::erase_if(implied.others, [&](Op op) {
        return cycles.of[numbering_.sources[op].index()] == cycles.of[junction];
      });
      if (!implied.group.empty() && !implied.others.empty()) {
        model_.hard_rules.add(rule_of(implied));
      }
      ++junction;
    }
  }

  Model& model_;
  Numbering numbering_;
  Rules rules_;
  std::vector<Implied> implied_;
  std::size_t entries_ = 0;
};

} // namespace

Model with_fixtures_presolved(Model model) {
  FixturePresolve{model}.drop_modes();
  for (int round = 0; round < tuning::limits::fixture_rounds; ++round) {
    FixturePresolve{model}.add_order();
    if (!FixturePresolve{model}.drop_modes()) {
      break;
    }
  }
  return model;
}

} // namespace ppl::search

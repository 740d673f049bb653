#include "model/validate.hpp"

#include "model/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_set>

namespace ppl {
namespace {

/// An item of a model, named as in its JSON.
struct Place {
  std::string_view table;
  std::optional<std::size_t> index;

  void require(bool condition, std::string_view problem) const {
    if (!condition) {
      fail(problem);
    }
  }

  template <class Unit>
  void require_price(Decimal<Unit> price) const {
    require(price.micros() >= 0, "a price or time is negative");
  }

  [[noreturn]] void fail(std::string_view problem) const {
    throw ModelError{index ? fmt::format("{}[{}]: {}", table, *index, problem)
                           : fmt::format("{}: {}", table, problem)};
  }
};

void check_limit(std::size_t count, std::size_t limit, std::string_view what) {
  if (count > limit) {
    throw ModelError{fmt::format("the model has {} {}; the limit is {}", count, what, limit)};
  }
}

std::size_t count_rule_entries(const Model& model) {
  std::size_t entries = 0;
  for (const HardRule& rule : model.hard_rules) {
    for (const auto& list : rule.chain) {
      entries += list.size();
    }
  }
  for (const SoftPair& pair : model.soft_pairs) {
    entries += pair.before.operations.size() + pair.after.operations.size();
  }
  for (const SameSetup& rule : model.same_setups) {
    entries += rule.operations.size();
  }
  return entries;
}

void check_limits(const Model& model) {
  check_limit(model.operations.size(), limits::operations, "operations");
  check_limit(model.machines.size(), limits::resources, "machines");
  check_limit(model.tools.size(), limits::resources, "tools");
  check_limit(model.setups.size(), limits::resources, "setups");
  check_limit(model.directions.size(), limits::resources, "directions");
  check_limit(model.transfers.size(), limits::transfers, "transfer prices");
  check_limit(model.soft_pairs.size(), limits::soft_pairs, "soft pairs");
  check_limit(count_rule_entries(model), limits::rule_entries, "operations listed in rules");
  std::size_t modes = 0;
  for (const Operation& operation : model.operations) {
    modes += operation.modes.size();
  }
  check_limit(modes, limits::modes, "modes");
}

template <class Item>
void check_names(const Table<Item>& table, std::string_view table_name) {
  std::unordered_set<std::string_view> seen;
  for (const Item& item : table) {
    const Place place{table_name, seen.size()};
    place.require(!item.name.empty(), "the name is empty");
    if (!seen.insert(item.name).second) {
      place.fail(fmt::format("the name {} is used twice", in_quotes(item.name)));
    }
  }
}

void check_prices(const Model& model) {
  Place{"machine_change"}.require_price(model.machine_change);
  Place{"first_setup"}.require_price(model.first_setup.value_or(Cost{}));
  for (const MachineId id : model.machines.ids()) {
    const Place place{"machines", id.index()};
    place.require_price(model.machines[id].setup);
    place.require_price(model.machines[id].tool_change);
  }
  for (std::size_t index = 0; index < model.transfers.size(); ++index) {
    const Place place{"transfers", index};
    const auto& [from, to, price] = model.transfers[index];
    place.require(model.machines.contains(from) && model.machines.contains(to),
                  "a machine is not in the model");
    place.require(from != to, "it leads from a machine to itself");
    place.require_price(price);
    if (index > 0) {
      const std::pair previous{model.transfers[index - 1].from, model.transfers[index - 1].to};
      place.require(previous != std::pair{from, to}, "this transfer has two prices");
      place.require(previous < std::pair{from, to}, "they must be sorted by 'from', then 'to'");
    }
  }
}

void check_modes(const Model& model, const Operation& operation, const Place& place) {
  std::vector<std::array<std::size_t, 3>> keys;
  keys.reserve(operation.modes.size());
  for (const Mode& mode : operation.modes) {
    place.require(model.machines.contains(mode.machine) && model.tools.contains(mode.tool) &&
                      model.setups.contains(mode.setup) &&
                      model.directions.contains(mode.direction),
                  "a mode's machine, tool, setup or direction is not in the model");
    place.require_price(mode.machine_cost);
    place.require_price(mode.tool_cost);
    place.require_price(mode.time);
    keys.push_back({mode.machine.index(), mode.tool.index(), mode.setup.index()});
  }
  std::ranges::sort(keys);
  place.require(std::ranges::adjacent_find(keys) == keys.end(),
                "two modes have the same machine, tool and setup");
}

void check_operations(const Model& model) {
  for (const OperationId id : model.operations.ids()) {
    const Place place{"operations", id.index()};
    const Operation& operation = model.operations[id];
    place.require(model.features.contains(operation.feature), "its feature is not in the model");
    if (operation.route) {
      place.require(model.routes.contains(*operation.route), "its route is not in the model");
      place.require(model.routes[*operation.route].feature == operation.feature,
                    "its route belongs to another feature");
    }
    check_modes(model, operation, place);
  }
}

void check_routes(const Model& model) {
  std::vector<bool> used(model.routes.size());
  for (const Operation& operation : model.operations) {
    if (operation.route) {
      used[operation.route->index()] = true;
    }
  }
  std::set<std::pair<FeatureId, std::string_view>> seen;
  for (const RouteId id : model.routes.ids()) {
    const Place place{"routes", id.index()};
    const Route& route = model.routes[id];
    place.require(!route.name.empty(), "the name is empty");
    place.require(used[id.index()], "it has no operation");
    place.require(seen.emplace(route.feature, route.name).second,
                  "its feature has another route of that name");
  }
}

/// Checks that each rule lists real operations, and each of them once.
class RuleChecker {
public:
  explicit RuleChecker(const Model& model) : model_{model}, last_rule_(model.operations.size()) {}

  void begin(Place place) {
    place_ = place;
    ++rule_;
  }

  void check(const std::vector<OperationId>& list) {
    for (const OperationId id : list) {
      place_.require(model_.operations.contains(id), "an operation is not in the model");
      if (std::exchange(last_rule_[id.index()], rule_) == rule_) {
        place_.fail(fmt::format("it lists {} twice", in_quotes(model_.operations[id].name)));
      }
    }
  }

private:
  const Model& model_;
  std::vector<std::size_t> last_rule_;
  std::size_t rule_ = 0;
  Place place_;
};

void check_rules(const Model& model) {
  RuleChecker checker{model};
  for (const HardRuleId id : model.hard_rules.ids()) {
    checker.begin({"hard_rules", id.index()});
    for (const auto& list : model.hard_rules[id].chain) {
      checker.check(list);
    }
  }
  for (const SoftPairId id : model.soft_pairs.ids()) {
    const Place place{"soft_pairs", id.index()};
    place.require_price(model.soft_pairs[id].penalty);
    checker.begin(place);
    checker.check(model.soft_pairs[id].before.operations);
    checker.check(model.soft_pairs[id].after.operations);
  }
  for (const SameSetupId id : model.same_setups.ids()) {
    checker.begin({"same_setups", id.index()});
    checker.check(model.same_setups[id].operations);
  }
}

/// The nodes are the operations, then one gate after each list of a chain. The gate stands for all
/// the pairs across it, so the graph is as small as the rules.
std::vector<std::vector<std::uint32_t>> precedence_graph(const Model& model) {
  std::vector<std::vector<std::uint32_t>> successors(model.operations.size());
  for (const HardRule& rule : model.hard_rules) {
    const std::size_t first_gate = successors.size();
    for (const auto& list : rule.chain) {
      if (list.empty()) {
        continue;
      }
      const auto gate = static_cast<std::uint32_t>(successors.size());
      successors.emplace_back();
      for (const OperationId id : list) {
        successors[id.index()].push_back(gate);
        if (gate > first_gate) {
          successors[gate - 1].push_back(static_cast<std::uint32_t>(id.index()));
        }
      }
    }
  }
  return successors;
}

struct Visit {
  std::size_t node;
  std::size_t next_edge = 0;
};

[[noreturn]] void fail_with_cycle(const Model& model, const std::vector<Visit>& path,
                                  std::size_t again) {
  constexpr std::size_t most_shown = 12;
  std::vector<std::string> names;
  for (auto at = std::ranges::find(path, again, &Visit::node); at != path.end(); ++at) {
    if (at->node < model.operations.size()) {
      names.push_back(in_quotes(model.operations[OperationId{at->node}].name));
    }
  }
  std::string loop;
  for (std::size_t index = 0; index < std::min(names.size(), most_shown); ++index) {
    loop += names[index] + " -> ";
  }
  loop += names.size() > most_shown ? "... -> " : "";
  Place{"hard_rules"}.fail("they form a cycle: " + loop + names.front());
}

void check_for_cycles(const Model& model) {
  enum class State : std::uint8_t { unseen, on_path, done };
  const auto successors = precedence_graph(model);
  std::vector<State> states(successors.size(), State::unseen);
  std::vector<Visit> path;
  const auto enter = [&](std::size_t node) {
    if (states[node] == State::on_path) {
      fail_with_cycle(model, path, node);
    }
    if (states[node] == State::unseen) {
      states[node] = State::on_path;
      path.push_back({node});
    }
  };
  for (std::size_t root = 0; root < model.operations.size(); ++root) {
    enter(root);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.next_edge < successors[visit.node].size()) {
        enter(successors[visit.node][visit.next_edge++]);
      } else {
        states[visit.node] = State::done;
        path.pop_back();
      }
    }
  }
}

template <class Unit>
Decimal<Unit> capped_sum(Decimal<Unit> one, Decimal<Unit> other) {
  const auto cap = Decimal<Unit>::from_micros(limits::total_micros);
  return std::min(std::min(one, cap) + std::min(other, cap), cap);
}

Cost dearest_change(const Model& model) {
  Cost transfer = model.machine_change;
  for (const Transfer& listed : model.transfers) {
    transfer = std::max(transfer, listed.price);
  }
  Cost arrival;
  for (const Machine& machine : model.machines) {
    arrival = std::max(arrival, capped_sum(machine.setup, machine.tool_change));
  }
  return capped_sum(transfer, arrival);
}

} // namespace

bool could_overflow(const Model& model) {
  const Cost change = dearest_change(model);
  Cost cost = capped_sum(model.first_setup.value_or(Cost{}), Cost{});
  Minutes time;
  for (const Operation& operation : model.operations) {
    Cost dearest;
    Minutes longest;
    for (const Mode& mode : operation.modes) {
      dearest = std::max(dearest, capped_sum(mode.machine_cost, mode.tool_cost));
      longest = std::max(longest, mode.time);
    }
    cost = capped_sum(cost, capped_sum(dearest, change));
    time = capped_sum(time, longest);
  }
  for (const SoftPair& pair : model.soft_pairs) {
    cost = capped_sum(cost, pair.penalty);
  }
  return std::max({cost.micros(), change.micros(), time.micros()}) >= limits::total_micros;
}

void validate(const Model& model) {
  check_limits(model);
  check_names(model.machines, "machines");
  check_names(model.tools, "tools");
  check_names(model.setups, "setups");
  check_names(model.directions, "directions");
  check_names(model.features, "features");
  check_names(model.operations, "operations");
  check_prices(model);
  check_operations(model);
  check_routes(model);
  check_rules(model);
  check_for_cycles(model);
  if (could_overflow(model)) {
    throw ModelError{fmt::format("a plan's cost or time could overflow; the limit is {}",
                                 limits::total_micros / Cost::scale)};
  }
}

} // namespace ppl

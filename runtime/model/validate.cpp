#include "model/validate.hpp"

#include "model/limits.hpp"
#include "model/overflow.hpp"
#include "model/prices.hpp"
#include "model/rules/kind.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <bit>
#include <set>
#include <unordered_set>

namespace ppl {
namespace {

void check_limit(std::size_t count, std::size_t limit, std::string_view what) {
  if (count > limit) {
    throw ModelError{fmt::format("the model has {} {}; the limit is {}", count, what, limit)};
  }
}

void check_limits(const Model& model) {
  check_limit(model.operations.size(), limits::operations, "operations");
  check_limit(model.machines.size(), limits::resources, "machines");
  check_limit(model.tools.size(), limits::resources, "tools");
  check_limit(model.setups.size(), limits::resources, "setups");
  check_limit(model.directions.size(), limits::resources, "directions");
  check_limit(model.transfers.size(), limits::transfers, "transfer prices");
  check_limit(model.soft_pairs.size(), limits::soft_pairs, "soft pairs");
  check_limit(model.fixtures.size(), limits::fixtures, "fixtures");
  check_limit(model.fixture_rules.size(), limits::fixture_rules, "fixture rules");
  if (model.lot < Lot{1} || model.lot > Lot{limits::lot}) {
    ModelPlace{"lot"}.fail(fmt::format("it must be from 1 to {}", limits::lot));
  }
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
    const ModelPlace place{table_name, seen.size()};
    place.require(!item.name.empty(), "the name is empty");
    if (!seen.insert(item.name).second) {
      place.fail(fmt::format("the name {} is used twice", in_quotes(item.name)));
    }
  }
}

void check_prices(const Model& model) {
  ModelPlace{"machine_change"}.require_prices(model.machine_change);
  ModelPlace{"first_setup"}.require_prices(model.first_setup.value_or(Cost{}));
  for (const MachineId id : model.machines.ids()) {
    const ModelPlace place{"machines", id.index()};
    const Machine& machine = model.machines[id];
    place.require_prices(machine.setup, machine.tool_change, machine.load, machine.setup_time,
                         machine.tool_change_time, machine.load_time);
  }
  for (std::size_t index = 0; index < model.transfers.size(); ++index) {
    const ModelPlace place{"transfers", index};
    const auto& [from, to, price] = model.transfers[index];
    place.require(model.machines.contains(from) && model.machines.contains(to),
                  "a machine is not in the model");
    place.require(from != to, "it leads from a machine to itself");
    place.require_prices(price);
    if (index > 0) {
      const std::pair previous{model.transfers[index - 1].from, model.transfers[index - 1].to};
      place.require(previous != std::pair{from, to}, "this transfer has two prices");
      place.require(previous < std::pair{from, to}, "they must be sorted by 'from', then 'to'");
    }
  }
}

void check_fixtures(const Model& model) {
  const auto key = [&](std::size_t index) {
    return std::pair{model.fixtures[index].machine, model.fixtures[index].setup};
  };
  for (std::size_t index = 0; index < model.fixtures.size(); ++index) {
    const ModelPlace place{"fixtures", index};
    const Fixture& fixture = model.fixtures[index];
    place.require(model.machines.contains(fixture.machine) && model.setups.contains(fixture.setup),
                  "its machine or setup is not in the model");
    const auto& [setup, load, setup_time, load_time] = fixture.prices;
    place.require_prices(setup, load, setup_time, load_time);
    place.require(index == 0 || key(index - 1) < key(index),
                  "each must stand once, sorted by 'machine', then 'setup'");
  }
}

void check_preparations(const Model& model, const Operation& operation, const ModelPlace& place) {
  std::optional<MachineId> previous;
  for (const auto& [machine, cost, time] : operation.preparations) {
    place.require(model.machines.contains(machine), "a preparation's machine is not in the model");
    place.require(std::exchange(previous, machine) < machine,
                  "each preparation must stand once, sorted by 'machine'");
    place.require_prices(cost, time);
  }
}

void check_modes(const Model& model, const Operation& operation, const ModelPlace& place) {
  // A hash table, as sorting the modes would take longer than all the other checks.
  std::vector<const Mode*> seen(std::bit_ceil(4 * operation.modes.size()), nullptr);
  for (const Mode& mode : operation.modes) {
    place.require(model.machines.contains(mode.machine) && model.tools.contains(mode.tool) &&
                      model.setups.contains(mode.setup) &&
                      model.directions.contains(mode.direction),
                  "a mode's machine, tool, setup or direction is not in the model");
    place.require_prices(mode.machine_cost, mode.tool_cost, mode.time);
    std::size_t at = scramble(resources_key(mode));
    for (; seen[at &= seen.size() - 1] != nullptr; ++at) {
      place.require(resources_key(*seen[at]) != resources_key(mode),
                    "two modes have the same machine, tool and setup");
    }
    seen[at] = &mode;
  }
}

void check_operations(const Model& model) {
  for (const OperationId id : model.operations.ids()) {
    const ModelPlace place{"operations", id.index()};
    const Operation& operation = model.operations[id];
    place.require(model.features.contains(operation.feature), "its feature is not in the model");
    if (operation.route) {
      place.require(model.routes.contains(*operation.route), "its route is not in the model");
      place.require(model.routes[*operation.route].feature == operation.feature,
                    "its route belongs to another feature");
    }
    check_modes(model, operation, place);
    check_preparations(model, operation, place);
    place.require_prices(operation.wait);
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
    const ModelPlace place{"routes", id.index()};
    const Route& route = model.routes[id];
    place.require(!route.name.empty(), "the name is empty");
    place.require(used[id.index()], "it has no operation");
    place.require(seen.emplace(route.feature, route.name).second,
                  "its feature has another route of that name");
  }
}

} // namespace

void ModelPlace::fail(std::string_view problem) const {
  throw ModelError{index ? fmt::format("{}[{}]: {}", table, *index, problem)
                         : fmt::format("{}: {}", table, problem)};
}

void RuleValidator::check(const std::vector<OperationId>& list) {
  entries_ += list.size();
  for (const OperationId id : list) {
    place_.require(model_.operations.contains(id), "an operation is not in the model");
    if (std::exchange(last_rule_[id.index()], rule_) == rule_) {
      place_.fail(fmt::format("it lists {} twice", in_quotes(model_.operations[id].name)));
    }
  }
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
  check_fixtures(model);
  check_operations(model);
  check_routes(model);
  RuleValidator validator{model};
  for (const rules::Kind* kind : rules::all()) {
    kind->validate(model, validator);
  }
  check_limit(validator.entries(), limits::rule_entries, "operations listed in rules");
  for (const rules::Kind* kind : rules::all()) {
    kind->validate_together(model);
  }
  if (could_overflow(model, model.lot)) {
    throw ModelError{fmt::format("a plan's cost or time could overflow; the limit is {}",
                                 limits::total_micros / Cost::scale)};
  }
}

} // namespace ppl

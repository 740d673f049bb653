#include "tools/diff/values.hpp"
#include "tools/diff/versions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::diff {
namespace {

using namespace frontend;
using Journey = std::pair<std::string_view, std::string_view>;

/// What holds in one scenario of one version.
struct Terms {
  explicit Terms(const View& view)
      : part{view.part}, costs{costs_in(view.part, view.selection)},
        weights{weights_in(view.part, view.selection)}, lot{lot_in(view.part, view.selection)},
        currency{currency_in(view.part, view.selection)} {
    for (const MachineDecl& machine : part.machines) {
      machines.insert(machine.name);
    }
    for (const TransferPrice& transfer : transfers_in(part, view.selection)) {
      transfers[{part.machines[transfer.from].name, part.machines[transfer.to].name}] =
          transfer.price.micros();
    }
    for (const Outage& outage : outages_in(part, view.selection)) {
      for (const MachineId id : outage.machines) {
        unavailable.insert(part.machines[id].name);
      }
      for (const ToolId id : outage.tools) {
        unavailable.insert(part.tools[id].name);
      }
    }
  }

  [[nodiscard]] Value cost(Key key) const { return price_value(costs, key, Action::changed); }
  [[nodiscard]] Value weight(Key key) const {
    return number(weights.micros(key).value_or(Number::scale));
  }

  [[nodiscard]] Value on(const MachineDecl& machine, Key key,
                         const FixtureDecl* fixture = nullptr) const {
    const syntax::Setting* own = fixture != nullptr ? fixture->settings.find(key) : nullptr;
    own = own != nullptr ? own : machine.settings.find(key);
    return own != nullptr ? price_value(own) : cost(key);
  }

  [[nodiscard]] Value transfer(const Journey& journey) const {
    if (!machines.contains(journey.first) || !machines.contains(journey.second)) {
      return {};
    }
    const auto listed = transfers.find(journey);
    return listed != transfers.end() ? money_value(listed->second) : cost(Key::machine_change);
  }

  /// Whether `first_setup` is given, and is not just what every setup costs anyway.
  [[nodiscard]] bool first_setup_differs() const {
    const auto differs_on = [this](const MachineDecl& machine) {
      const auto differs = [&](const FixtureDecl* fixture) {
        return on(machine, Key::setup, fixture) != cost(Key::first_setup);
      };
      return machine.fixtures.empty()
                 ? differs(nullptr)
                 : std::ranges::any_of(machine.fixtures,
                                       [&](const FixtureDecl& one) { return differs(&one); });
    };
    return costs.micros(Key::first_setup) && std::ranges::any_of(part.machines, differs_on);
  }

  const Part& part;
  Settings costs;
  Settings weights;
  Lot lot;
  std::string_view currency;
  std::set<std::string_view> machines;
  std::map<Journey, std::int64_t> transfers;
  std::set<std::string_view> unavailable;
};

void compare_general(const Terms& before, const Terms& after, Changes& changes) {
  record(changes, {.kind = "lot",
                   .properties = {{"pieces", Number::whole(before.lot.pieces()),
                                   Number::whole(after.lot.pieces())}}});
  const auto text = [](std::string_view words) {
    return words.empty() ? Value{} : std::string{words};
  };
  record(changes, {Action::changed,
                   sheet_text,
                   "the part",
                   {{"currency", text(before.currency), text(after.currency)}}});
  Change costs{.kind = "costs"};
  for (const Key key :
       {Key::machine_change, Key::tool_change, Key::setup, Key::load, Key::violation}) {
    costs.properties.push_back({std::string{to_string(key)}, before.cost(key), after.cost(key)});
  }
  if (before.first_setup_differs() || after.first_setup_differs()) {
    costs.properties.push_back({"first_setup", money_value(before.costs.micros(Key::first_setup)),
                                money_value(after.costs.micros(Key::first_setup))});
  }
  record(changes, std::move(costs));
  Change weights{.kind = "weights"};
  for (const Key key : {Key::machine, Key::tool, Key::machine_change, Key::tool_change, Key::setup,
                        Key::violation}) {
    weights.properties.push_back(
        {std::string{to_string(key)}, before.weight(key), after.weight(key)});
  }
  record(changes, std::move(weights));
}

template <class Item>
bool has_own(const Match<Item>& match, Key key) {
  return match.before->settings.micros(key) || match.after->settings.micros(key);
}

/// False if each of its fixtures has a price of its own.
bool charges(const MachineDecl& machine, Key key) {
  return machine.fixtures.empty() ||
         std::ranges::any_of(machine.fixtures,
                             [&](const FixtureDecl& one) { return !one.settings.micros(key); });
}

/// A machine or fixture that inherits a price in both versions has not itself changed.
void compare_machine_prices(const Versions& versions, const Terms& before, const Terms& after,
                            Changes& changes) {
  for (const auto& match : match_by_name(before.part.machines, after.part.machines)) {
    if (match.action() != Action::changed || !versions.concerns(match.name())) {
      continue;
    }
    Change change{.kind = "machine", .name = match.name()};
    for (const Key key : {Key::setup, Key::load, Key::tool_change}) {
      if (has_own(match, key) && charges(*match.before, key) && charges(*match.after, key)) {
        change.properties.push_back({std::string{to_string(key)}, before.on(*match.before, key),
                                     after.on(*match.after, key)});
      }
    }
    for (const auto& fixture : fixtures_of(match)) {
      for (const Key key : {Key::setup, Key::load}) {
        if (fixture.action() == Action::changed && has_own(fixture, key)) {
          change.properties.push_back({std::string{to_string(key)},
                                       before.on(*match.before, key, fixture.before),
                                       after.on(*match.after, key, fixture.after), fixture.name()});
        }
      }
    }
    record(changes, std::move(change));
  }
}

void compare_transfers(const Versions& versions, const Terms& before, const Terms& after,
                       Changes& changes) {
  auto listed = before.transfers;
  listed.insert(after.transfers.begin(), after.transfers.end());
  for (const auto& [journey, ignored] : listed) {
    const Property price{"price", before.transfer(journey), after.transfer(journey)};
    if (versions.concerns(journey.first) && versions.concerns(journey.second)) {
      record(changes, {action_for(price.before != Value{}, price.after != Value{}),
                       "machine_change",
                       fmt::format("{} -> {}", journey.first, journey.second),
                       {price}});
    }
  }
}

} // namespace

void compare_conditions(const Versions& versions, const View& before, const View& after,
                        Changes& changes) {
  const Terms old_terms{before};
  const Terms new_terms{after};
  compare_machine_prices(versions, old_terms, new_terms, changes);
  compare_general(old_terms, new_terms, changes);
  compare_transfers(versions, old_terms, new_terms, changes);
  const auto only_in = [&](const Terms& one, const Terms& other, Action action) {
    for (const std::string_view name : one.unavailable) {
      if (!other.unavailable.contains(name) && (versions.concerns(name) || name == "none")) {
        changes.push_back({action, "unavailable", std::string{name}});
      }
    }
  };
  only_in(old_terms, new_terms, Action::removed);
  only_in(new_terms, old_terms, Action::added);
}

} // namespace ppl::diff

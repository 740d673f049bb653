#include "tools/diff/values.hpp"
#include "tools/diff/versions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::diff {
namespace {

using namespace frontend;

template <class Item>
Property price(const Match<Item>& match, Key key) {
  return match.property(to_string(key), [&](const Item& item, bool) {
    return price_value(item.settings, key, match.action());
  });
}

Change compare_machine(const Versions& versions, const Match<MachineDecl>& match) {
  Change change{
      match.action(), "machine", match.name(), {price(match, Key::cost), price(match, Key::rate)}};
  // For a machine in both versions, what these amount to depends on the scenario's costs.
  if (match.action() != Action::changed) {
    for (const Key key : {Key::setup, Key::load, Key::tool_change}) {
      change.properties.push_back(price(match, key));
    }
  }
  change.properties.push_back(match.property("tools", [&](const MachineDecl& machine, bool is_new) {
    if (!machine.tools) {
      return Value{};
    }
    Names tools = names_in(versions.part(is_new).tools, machine.tools->items);
    std::erase_if(tools.items, [&](const std::string& tool) {
      return tool == "none" || !versions.concerns(tool);
    });
    return Value{std::move(tools)};
  }));
  for (const auto& fixture : fixtures_of(match)) {
    compare_fixture(versions, fixture, change.properties);
  }
  return change;
}

/// The time of one machine and tool, in both versions.
struct Timing {
  std::string_view machine;
  std::string_view tool;
  std::pair<Value, Value> times;
};

Duration time_of(const OperationDecl& operation, const Pairing& pairing, Key key) {
  if (key == Key::time) {
    return pairing.exact;
  }
  const auto& all = operation.preparations;
  const auto found = std::ranges::lower_bound(all, pairing.machine, {}, &PreparationTime::machine);
  return found != all.end() && found->machine == pairing.machine ? found->time : Duration{};
}

/// Of `time` or `prepare`. For an operation in both versions, only the pairings that both have.
std::vector<Timing> timings(const Versions& versions, const Match<OperationDecl>& match, Key key) {
  std::map<std::pair<std::string_view, std::string_view>, std::pair<Value, Value>> times;
  for (const bool is_new : {false, true}) {
    const OperationDecl* operation = is_new ? match.after : match.before;
    if (operation == nullptr ||
        (match.action() != Action::changed &&
         (key == Key::time ? operation->times : operation->prepares).empty())) {
      continue;
    }
    const Part& part = versions.part(is_new);
    for (const Pairing& pairing : operation->pairings) {
      auto& both = times[{part.machines[pairing.machine].name, part.tools[pairing.tool].name}];
      (is_new ? both.second : both.first) =
          time_value(time_of(*operation, pairing, key), versions.has_units);
    }
  }
  std::vector<Timing> found;
  for (const auto& [pairing, both] : times) {
    if (match.action() != Action::changed || both.first.index() == both.second.index()) {
      found.push_back({pairing.first, pairing.second, both});
    }
  }
  return found;
}

/// One property for all pairings if they agree, or else for each machine, or else for each tool.
void add_times(std::string_view word, const std::vector<Timing>& all,
               std::vector<Property>& properties) {
  const auto add_if_alike = [&](std::span<const Timing> group, std::string title) {
    const auto& times = group.front().times;
    const bool alike =
        std::ranges::all_of(group, [&](const Timing& one) { return one.times == times; });
    if (alike) {
      properties.push_back({std::move(title), times.first, times.second});
    }
    return alike;
  };
  if (all.empty() || add_if_alike(all, std::string{word})) {
    return;
  }
  for (auto next = all.begin(); next != all.end();) {
    const auto group = std::ranges::equal_range(all, next->machine, {}, &Timing::machine);
    if (!add_if_alike(group, fmt::format("{} on {}", word, next->machine))) {
      for (const Timing& one : group) {
        add_if_alike({&one, 1}, fmt::format("{} on {} with {}", word, one.machine, one.tool));
      }
    }
    next = group.end();
  }
}

/// Nothing unless its `fixtures` list takes away a way to hold it.
Value fixtures_listed(const Part& part, const OperationDecl& operation) {
  if (!operation.fixtures.span.has_place()) {
    return {};
  }
  Names kept;
  bool narrows = false;
  for (const MachineId id : operation.machines.items) {
    const std::vector<FixtureDecl>& fixtures = part.machines[id].fixtures;
    narrows = narrows || fixtures.empty();
    for (const FixtureDecl& fixture : fixtures) {
      if (!first_reached(fixture, operation)) {
        continue;
      }
      narrows = narrows || !accepts(operation, fixture);
      if (accepts(operation, fixture) && std::ranges::count(kept.items, fixture.name) == 0) {
        kept.items.emplace_back(fixture.name);
      }
    }
  }
  return narrows ? std::move(kept) : Value{};
}

/// `cost`, with its `count`, or `wait`.
Value own_setting(const Versions& versions, const OperationDecl& operation, Key key) {
  const syntax::Setting* setting = operation.settings.find(key);
  if (setting == nullptr || setting->value.micros == 0) {
    return {};
  }
  if (key == Key::wait) {
    return time_value(Duration{setting->value}, versions.has_units);
  }
  const Wide micros = static_cast<Wide>(setting->value.micros) * static_cast<Wide>(operation.count);
  return money_value(static_cast<std::int64_t>(std::min(micros, Wide{ppl::limits::total_micros})));
}

Change compare_operation(const Versions& versions, const Match<OperationDecl>& match) {
  const auto candidates = [&](std::string_view title, auto table, auto list) {
    return match.property(title, [&](const OperationDecl& operation, bool is_new) {
      return names_in(versions.part(is_new).*table, (operation.*list).items);
    });
  };
  const auto route = [&](const OperationDecl& operation, bool is_new) {
    const Part& part = versions.part(is_new);
    return !operation.route ? Value{}
                            : fmt::format("{} of {}", part.routes[*operation.route].name,
                                          part.features[operation.feature].name);
  };
  Change change{match.action(),
                "operation",
                match.name(),
                {match.property("route", route),
                 candidates("machines", &Part::machines, &OperationDecl::machines),
                 candidates("tools", &Part::tools, &OperationDecl::tools),
                 candidates("directions", &Part::directions, &OperationDecl::directions)}};
  change.properties.push_back(
      match.property("fixtures", [&](const OperationDecl& operation, bool is_new) {
        return fixtures_listed(versions.part(is_new), operation);
      }));
  for (const Key key : {Key::time, Key::prepare}) {
    add_times(to_string(key), timings(versions, match, key), change.properties);
  }
  for (const Key key : {Key::cost, Key::wait}) {
    change.properties.push_back(match.property(to_string(key), [&](const OperationDecl& one, bool) {
      return own_setting(versions, one, key);
    }));
  }
  return change;
}

} // namespace

void compare_declarations(const Versions& versions, Changes& changes) {
  const Part& before = versions.before;
  const Part& after = versions.after;
  for (const auto& match : match_by_name(before.machines, after.machines)) {
    if (versions.concerns(match.name())) {
      record(changes, compare_machine(versions, match));
    }
  }
  for (const auto& match : match_by_name(before.tools, after.tools)) {
    if (versions.concerns(match.name())) {
      record(changes, {match.action(),
                       "tool",
                       match.name(),
                       {price(match, Key::cost), price(match, Key::rate)}});
    }
  }
  for (const auto& match : match_by_name(before.directions, after.directions)) {
    if (versions.concerns(match.name())) {
      record(changes, {match.action(), "direction", match.name()});
    }
  }
  for (const auto& match : match_by_name(before.operations, after.operations)) {
    record(changes, compare_operation(versions, match));
  }
}

} // namespace ppl::diff

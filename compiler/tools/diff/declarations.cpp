#include "tools/diff/versions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::diff {
namespace {

using namespace frontend;

template <class Table, class Ids>
Names names_in(const Table& table, const Ids& ids) {
  Names names;
  for (const auto id : ids) {
    names.items.emplace_back(table[id].name);
  }
  return names;
}

/// A price that is not given is 0, but an item that comes or goes does not list it.
template <class Item>
Property price(const Match<Item>& match, Key key) {
  return match.property(to_string(key), [&](const Item& item, bool) {
    const auto micros = item.settings.micros(key);
    return number(match.action() == Action::changed ? micros.value_or(0) : micros);
  });
}

Change compare_machine(const Versions& versions, const Match<MachineDecl>& match) {
  Change change{
      match.action(), "machine", match.name(), {price(match, Key::cost), price(match, Key::rate)}};
  // For a machine in both versions, what these amount to depends on the scenario's costs.
  if (match.action() != Action::changed) {
    change.properties.push_back(price(match, Key::setup));
    change.properties.push_back(price(match, Key::tool_change));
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
  const std::vector<FixtureDecl> none;
  for (const auto& fixture : match_by_name(match.before ? match.before->fixtures : none,
                                           match.after ? match.after->fixtures : none)) {
    change.properties.push_back(fixture.property(fmt::format("fixture {} reaches", fixture.name()),
                                                 [&](const FixtureDecl& one, bool is_new) {
                                                   return names_in(versions.part(is_new).directions,
                                                                   one.reaches);
                                                 }));
  }
  return change;
}

/// The time of one machine and tool, in both versions.
struct Timing {
  std::string_view machine;
  std::string_view tool;
  std::pair<Value, Value> times;
};

/// For an operation in both versions, only the pairings that both have.
std::vector<Timing> timings(const Versions& versions, const Match<OperationDecl>& match) {
  std::map<std::pair<std::string_view, std::string_view>, std::pair<Value, Value>> times;
  for (const bool is_new : {false, true}) {
    const OperationDecl* operation = is_new ? match.after : match.before;
    if (operation == nullptr || (match.action() != Action::changed && operation->times.empty())) {
      continue;
    }
    const Part& part = versions.part(is_new);
    for (const Pairing& pairing : operation->pairings) {
      auto& both = times[{part.machines[pairing.machine].name, part.tools[pairing.tool].name}];
      (is_new ? both.second : both.first) = number(pairing.time.micros());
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
void add_times(const std::vector<Timing>& all, std::vector<Property>& properties) {
  const auto add_if_alike = [&](std::span<const Timing> group, std::string title) {
    const auto& times = group.front().times;
    const bool alike =
        std::ranges::all_of(group, [&](const Timing& one) { return one.times == times; });
    if (alike) {
      properties.push_back({std::move(title), times.first, times.second});
    }
    return alike;
  };
  if (all.empty() || add_if_alike(all, "time")) {
    return;
  }
  for (auto next = all.begin(); next != all.end();) {
    const auto group = std::ranges::equal_range(all, next->machine, {}, &Timing::machine);
    if (!add_if_alike(group, fmt::format("time on {}", next->machine))) {
      for (const Timing& one : group) {
        add_if_alike({&one, 1}, fmt::format("time on {} with {}", one.machine, one.tool));
      }
    }
    next = group.end();
  }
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
  add_times(timings(versions, match), change.properties);
  return change;
}

} // namespace

Versions::Versions(const Compilation& old_version, const Compilation& new_version)
    : before{old_version.part}, after{new_version.part} {
  add_own(old_version);
  add_own(new_version);
}

void Versions::add_own(const Compilation& version) {
  const Part& part = version.part;
  const auto add = [&](const auto& table, auto list) {
    for (const Declared& declared : table) {
      if (declared.span.has_place() && (declared.span.file == version.root || part.is_library())) {
        own_.insert(declared.name);
      }
    }
    for (const OperationDecl& operation : part.operations) {
      for (const auto id : (operation.*list).items) {
        if (table[id].span.has_place()) {
          own_.insert(table[id].name);
        }
      }
    }
  };
  add(part.machines, &OperationDecl::machines);
  add(part.tools, &OperationDecl::tools);
  add(part.directions, &OperationDecl::directions);
}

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

#include "tools/diff/diff.hpp"

#include "tools/diff/versions.hpp"

#include <algorithm>

namespace ppl::diff {
namespace {

using namespace frontend;

Changes compare_views(const Versions& versions, const View& before, const View& after) {
  Changes changes;
  compare_conditions(versions, before, after, changes);
  compare_rules(before, after, changes);
  return changes;
}

View view_of(const Part& part, std::string_view scenario) {
  return {part, {scenario_named(part, scenario)}};
}

/// The part's own, if this version lacks the scenario.
std::string_view currency_of(const Part& part, const std::optional<std::string>& scenario) {
  const bool has_it =
      scenario && std::ranges::count(part.scenarios, *scenario, &Declared::name) > 0;
  return currency_in(part, has_it ? Selection{scenario_named(part, *scenario)} : Selection{});
}

/// A new scenario is shown by what it changes in the new version's part.
void compare_scenarios(const Versions& versions, const Changes& of_part, Changes& changes) {
  const auto matches = match_by_name(versions.before.scenarios, versions.after.scenarios);
  std::map<std::string_view, Changes> found;
  for (const auto& match : matches) {
    if (match.action() == Action::changed) {
      found[match.after->name] = compare_views(versions, view_of(versions.before, match.name()),
                                               view_of(versions.after, match.name()));
    }
  }
  for (const auto& match : matches) {
    record(changes, {match.action(), "scenario", match.name()});
    Changes own;
    if (match.action() == Action::added) {
      own = compare_views(versions, {versions.after, {}}, view_of(versions.after, match.name()));
    } else if (match.action() == Action::changed) {
      const auto parent = match.after->extends;
      const Changes& inherited = parent ? found[versions.after.scenarios[*parent].name] : of_part;
      own = found[match.after->name];
      std::erase_if(own, [&](const Change& change) {
        return std::ranges::find(of_part, change) != of_part.end() ||
               std::ranges::find(inherited, change) != inherited.end();
      });
    }
    for (Change& change : own) {
      change.scenario = match.name();
      changes.push_back(std::move(change));
    }
  }
}

} // namespace

void record(Changes& changes, Change change) {
  std::erase_if(change.properties,
                [](const Property& property) { return property.before == property.after; });
  if (change.action != Action::changed || !change.properties.empty()) {
    changes.push_back(std::move(change));
  }
}

Changes compare(const Compilation& before, const Compilation& after) {
  const Versions versions{before, after};
  Changes changes;
  compare_declarations(versions, changes);
  const Changes of_part = compare_views(versions, {versions.before, {}}, {versions.after, {}});
  changes.insert(changes.end(), of_part.begin(), of_part.end());
  if (before.part.is_library() && after.part.is_library()) {
    compare_patterns(before, after, changes);
  }
  compare_sheet_text(versions, changes);
  compare_scenarios(versions, of_part, changes);
  for (Change& change : changes) {
    change.old_currency = currency_of(before.part, change.scenario);
    change.new_currency = currency_of(after.part, change.scenario);
  }
  return changes;
}

Plan carry_over(const Plan& plan, const Model& from, const Model& to) {
  const auto operations = operation_twins(from, to);
  const auto machines = translation(from.machines, to.machines);
  const auto tools = translation(from.tools, to.tools);
  const auto setups = translation(from.setups, to.setups);
  Plan carried;
  for (const Step& step : plan.steps) {
    const auto operation = operations[step.operation.index()];
    const auto machine = machines[step.machine.index()];
    const auto tool = tools[step.tool.index()];
    const auto setup = setups[step.setup.index()];
    if (operation && machine && tool && setup) {
      carried.steps.push_back({*operation, *machine, *tool, *setup});
    }
  }
  return carried;
}

} // namespace ppl::diff

// What a fixture reaches, and what its rules amount to.
#include "support/text.hpp"
#include "tools/diff/values.hpp"
#include "tools/diff/versions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::diff {
namespace {

using namespace frontend;
using Routes = std::set<RouteId>;

/// `needs` also asks that the plan holds one of the operations. These are the routes that give it
/// one, unless every plan has one anyway.
std::optional<Routes> routes_needed(const Part& part, const std::vector<OperationId>& operations) {
  Routes routes;
  for (const OperationId id : operations) {
    const OperationDecl& operation = part.operations[id];
    if (operation.route) {
      routes.insert(*operation.route);
    }
    if (!operation.route ||
        std::ranges::includes(routes, part.features[operation.feature].routes)) {
      return std::nullopt;
    }
  }
  return routes;
}

/// A demand says nothing new if one for fewer routes is there too.
void add_routes_needed(const Part& part, const std::set<Routes>& demands, Names& names) {
  for (const Routes& routes : demands) {
    if (std::ranges::any_of(demands, [&](const Routes& other) {
          return other != routes && std::ranges::includes(routes, other);
        })) {
      continue;
    }
    std::vector<std::string> choices;
    for (const RouteId id : routes) {
      choices.push_back(fmt::format("route {} of {}", part.routes[id].name,
                                    part.features[part.routes[id].feature].name));
    }
    std::ranges::sort(choices);
    names.items.push_back(choices.empty() ? "work that the part lacks" : join_with(choices, "or"));
  }
}

/// By operation. A library has none, so there by tag.
Value rules_of_kind(const Part& part, const FixtureDecl& fixture, RuleKind kind) {
  Names names;
  std::set<OperationId> operations;
  std::set<Routes> demands;
  for (const RuleId id : fixture.rules) {
    const Rule& rule = part.rules[id];
    for (const Term& term : rule.kind == kind ? rule.lists.front() : std::span<const Term>{}) {
      const std::vector<OperationId> named = operations_of(part, rule, term);
      operations.insert(named.begin(), named.end());
      if (part.is_library()) {
        names.items.emplace_back(term.name);
      } else if (auto routes =
                     kind == RuleKind::needs ? routes_needed(part, named) : std::nullopt) {
        demands.insert(std::move(*routes));
      }
    }
  }
  for (const OperationId id : operations) {
    names.items.emplace_back(part.operations[id].name);
  }
  add_routes_needed(part, demands, names);
  return names.items.empty() ? Value{} : std::move(names);
}

} // namespace

std::vector<Match<FixtureDecl>> fixtures_of(const Match<MachineDecl>& machine) {
  static const std::vector<FixtureDecl> none;
  return match_by_name(machine.before != nullptr ? machine.before->fixtures : none,
                       machine.after != nullptr ? machine.after->fixtures : none);
}

void compare_fixture(const Versions& versions, const Match<FixtureDecl>& match,
                     std::vector<Property>& properties) {
  const auto add = [&](std::string_view word, auto read) {
    Property& property = properties.emplace_back(match.property(word, read));
    property.fixture = match.name();
    property.fixture_action = match.action();
  };
  add("reaches", [&](const FixtureDecl& fixture, bool is_new) {
    return names_in(versions.part(is_new).directions, fixture.reaches);
  });
  // For a fixture in both versions, what its prices amount to depends on the scenario's costs.
  for (const Key key : {Key::setup, Key::load}) {
    add(to_string(key), [&](const FixtureDecl& fixture, bool) {
      return price_value(match.action() == Action::changed ? nullptr : fixture.settings.find(key));
    });
  }
  for (const auto& rules : {std::pair{Key::needs, RuleKind::needs},
                            {Key::until, RuleKind::until},
                            {Key::hides, RuleKind::hides}}) {
    add(to_string(rules.first), [&](const FixtureDecl& fixture, bool is_new) {
      return rules_of_kind(versions.part(is_new), fixture, rules.second);
    });
  }
}

} // namespace ppl::diff

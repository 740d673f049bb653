// The steps that fill a Part, in the order that they run. Each may throw LimitExceeded.
#pragma once

#include "resolve/resolver.hpp"
#include "resolve/rules.hpp"

#include <utility>
#include <vector>

namespace ppl::frontend {

/// Enters the names of machines, tools, directions and groups.
void declare_resources(Resolver& resolver);

void declare_tags(Resolver& resolver);

void declare_templates(Resolver& resolver);

/// Enters features, routes and operations, those from templates too, and the written orders.
void declare_features(Resolver& resolver);

void declare_scenarios(Resolver& resolver);

void expand_groups(Resolver& resolver);

/// Prices and tool lists.
void define_resources(Resolver& resolver);

/// A fixture as it is written, and its place among the fixtures of each of its machines.
struct PlacedFixture {
  const syntax::Fixture* written = nullptr;
  std::vector<std::pair<MachineId, std::size_t>> places;
};

/// Gives the machines their fixtures, with no rules yet.
[[nodiscard]] std::vector<PlacedFixture> define_fixtures(Resolver& resolver);

/// Finds the faults of each template that do not depend on a use of it.
void check_templates(Resolver& resolver);

/// Candidates and tags, own or inherited, time lines, and the `same setup` rules in features.
void define_operations(Resolver& resolver, RuleResolver& rules);

/// They may name tags, and what they hide has a say in the pairings.
void define_fixture_rules(Part& part, const std::vector<PlacedFixture>& fixtures,
                          RuleResolver& rules);

/// Pairings, and the time of each.
void pair_operations(Resolver& resolver);

/// Costs, weights, lots, outages and rules, of the part and of each scenario.
void define_conditions(Resolver& resolver, RuleResolver& rules);

} // namespace ppl::frontend

// The steps that fill a Part, in the order that they run. Each may throw LimitExceeded.
#pragma once

#include "resolve/resolver.hpp"

namespace ppl::frontend {

/// Enters the names of machines, tools, directions and groups.
void declare_resources(Resolver& resolver);

/// Enters features, routes and operations, with the written order inside each.
void declare_features(Resolver& resolver);

void declare_scenarios(Resolver& resolver);

void expand_groups(Resolver& resolver);

/// Prices, tool lists and fixtures.
void define_resources(Resolver& resolver);

/// Candidates, own or inherited, and times.
void define_operations(Resolver& resolver);

/// Costs, weights, outages and rules, of the part and of each scenario.
void define_conditions(Resolver& resolver);

} // namespace ppl::frontend

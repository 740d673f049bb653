// Finds twins: copies of a group of operations, such as equal holes, that some cheapest plan cuts
// side by side.
//
// In any plan, take the copy whose own modes, routes and soft pairs are cheapest. Take the other
// copies out, and put each of their steps right after its twin in that one, at the same station.
// Taking a step out makes no change more expensive, putting it there adds none, and the rules hold
// for every copy since they hold for one.
#pragma once

#include "search/twins/rule_graph.hpp"

#include <vector>

namespace ppl::search {

/// How many operations have the same modes as an earlier one. No more than these can follow a twin.
[[nodiscard]] std::size_t count_lookalikes(const Problem& problem);

/// By node: the twin that it follows, or else itself. A leader follows no other.
[[nodiscard]] std::vector<Node> find_leaders(const Problem& problem, const RuleGraph& graph);

} // namespace ppl::search

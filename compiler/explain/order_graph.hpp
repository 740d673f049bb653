// The operation precedence graph, in space linear in the text of its rules.
#pragma once

#include "resolve/part.hpp"
#include "support/graph.hpp"

#include <span>
#include <vector>

namespace ppl::frontend {

/// Takes the hard and written orders among `rules`, whose ids label their junctions. Each of
/// `soft_pairs` adds one more junction after all the others, labelled with its place in the span.
[[nodiscard]] ChainGraph order_graph(const Part& part, const std::vector<RuleId>& rules,
                                     std::span<const SoftPair> soft_pairs = {});

} // namespace ppl::frontend

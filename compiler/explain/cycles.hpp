// The operation precedence graph, in space linear in the text of its rules, and its loops.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "lower/selection.hpp"
#include "resolve/part.hpp"
#include "support/graph.hpp"

#include <span>
#include <vector>

namespace ppl::frontend {

/// Takes the hard and written orders among `rules`, whose ids label their junctions. Each of
/// `soft_pairs` adds one more junction after all the others, labelled with its place in the span.
[[nodiscard]] ChainGraph order_graph(const Part& part, const std::vector<RuleId>& rules,
                                     std::span<const SoftPair> soft_pairs = {});

struct OrderEdge {
  OperationId before;
  OperationId after;
  RuleId rule;
};

/// Each edge starts where the one before it ends, and the last ends where the first starts.
using Cycle = std::vector<OrderEdge>;

/// The shortest loop of each strongly connected component of the graph.
[[nodiscard]] std::vector<Cycle> find_cycles(const Part& part, const Selection& selection = {});

/// Shows the loop, with the statement behind each edge.
[[nodiscard]] Diagnostic describe_cycle(const Part& part, const Cycle& cycle);

} // namespace ppl::frontend

// Finds and reports the loops of the operation precedence graph.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "lower/selection.hpp"
#include "resolve/part.hpp"

#include <vector>

namespace ppl::frontend {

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

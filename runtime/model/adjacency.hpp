// A model's hard rules as a graph, in either form.
#pragma once

#include "ppl/model.hpp"
#include "support/dense_graph.hpp"

namespace ppl {

using OperationSet = BitSet<OperationId>;
using Adjacency = DenseGraph<OperationId>;

/// Each junction is labelled with the index of its rule.
[[nodiscard]] ChainGraph hard_order(const Model& model);

/// Row i holds what a hard rule puts after operation i. It is not closed, as a pair binds only when
/// both its ends are in the plan.
[[nodiscard]] Adjacency successors(const Model& model);

} // namespace ppl

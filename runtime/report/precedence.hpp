// The pairs that a model's rules order, and which of them are worth drawing.
#pragma once

#include "ppl/model.hpp"
#include "report/digraph.hpp"

namespace ppl::report {

[[nodiscard]] Digraph hard_pairs(const Model& model);
[[nodiscard]] Digraph soft_pairs(const Model& model);

/// Each operation's place in an order that keeps the pairs. Those behind a cycle come last.
[[nodiscard]] std::vector<std::size_t> ranks(const Digraph& pairs);

/// The pairs that are not implied in every plan. A pair that runs against `rank` stays.
[[nodiscard]] Digraph without_implied(const Model& model, const Digraph& pairs,
                                      const std::vector<std::size_t>& rank);

[[nodiscard]] NodeSet as_set(const Model& model, const std::vector<OperationId>& operations);

} // namespace ppl::report

// The pairs that a model's soft rules order, and the order in which operations are drawn.
#pragma once

#include "model/adjacency.hpp"

namespace ppl::report {

[[nodiscard]] Adjacency soft_pairs(const Model& model);

/// Each operation's place in an order that keeps the pairs. Those behind a cycle come last.
[[nodiscard]] std::vector<std::size_t> ranks(const Adjacency& pairs);

} // namespace ppl::report

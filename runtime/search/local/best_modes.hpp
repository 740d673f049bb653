// The cheapest modes for a fixed order: a shortest path.
#pragma once

#include "search/core/problem.hpp"

namespace ppl::search {

/// `order` obeys the hard rules and holds one route of each feature. The solution does not exist
/// if the same-setup and fixture rules cannot hold in that order.
[[nodiscard]] Solution best_modes(const Problem& problem, const Ops& order, Ticks& work);

[[nodiscard]] Ops order_of(const Problem& problem, const Solution& solution);

} // namespace ppl::search

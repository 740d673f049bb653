// Brings a plan nearer to a reference without making it more expensive.
#pragma once

#include "search/core/plan_distance.hpp"
#include "search/core/stop.hpp"

namespace ppl::search {

/// A descent by the local search's moves, on cost first and distance second. Once `stop` is reached
/// it goes on for a few milliseconds at most.
[[nodiscard]] Solution descend(const Problem& problem, const PlanDistance& distance,
                               const Solution& solution, Ticks ticks, const Stop& stop);

} // namespace ppl::search

// Brings a plan nearer to a reference without making it dearer.
#pragma once

#include "search/core/nearness.hpp"
#include "search/core/stop.hpp"

namespace ppl::search {

/// A descent by the annealer's moves, on cost first and distance second. Once `stop` is reached it
/// goes on for a few milliseconds at most.
[[nodiscard]] Solution settle(const Problem& problem, const Nearness& nearness,
                              const Solution& solution, Ticks ticks, const Stop& stop);

} // namespace ppl::search

// Drops the modes that some cheapest plan does without.
#pragma once

#include "search/core/problem.hpp"

#include <vector>

namespace ppl::search {

/// `preferred` has, for each operation, the `source` of the mode that wins a tie, or no_index.
/// Leaves each operation's modes sorted by cost, one for a station. It renumbers nothing.
void drop_dominated_modes(Problem& problem, const std::vector<Index>& preferred);

/// Numbers the values of one field from 0 without gaps, keeping their order. Returns the count.
Index renumber(std::vector<PricedMode>& modes, Field field);

} // namespace ppl::search

// Guesses the size of a pass that prunes nothing.
#pragma once

#include "search/core/problem.hpp"

namespace ppl::search {

/// The number of ideals of the order: the sets of operations with which a plan can begin. Infinite
/// if counting them takes more work than `allowance`.
[[nodiscard]] double count_ideals(const HardOrder& order, Ticks allowance);

/// About the work of visiting them all. Where that is little, a plain pass beats any bound.
[[nodiscard]] double plain_pass_ticks(const Problem& problem);

} // namespace ppl::search

// Takes what another plan does better.
#pragma once

#include "search/core/problem.hpp"

namespace ppl::search {

/// Good plans mostly agree on their machines, and each has a few visits right that the other has
/// wrong. So both are cut into runs at `level`, and runs that share an operation form a group. Each
/// group of the donor's replaces the plan's own, if that is legal and cheaper.
[[nodiscard]] Solution graft(const Problem& problem, const Solution& plan, const Solution& donor,
                             Field level, Ticks& work);

} // namespace ppl::search

// Patterns made of the chains of operations that force the most changes.
#pragma once

#include "search/bound/clustering.hpp"

#include <vector>

namespace ppl::search {

/// Clusters see how setups and tools are shared, but each can take the machines in its own order.
/// What forces a part back to a machine is a few chains of operations with little choice, often
/// unrelated, and only a pattern that holds them together sees it.
///
/// Each backbone has at most `most` states, and owns no operation.
[[nodiscard]] std::vector<Projection> backbones(const Problem& problem, const Solution& plan,
                                                std::size_t most, const Stop& stop, Ticks& work);

} // namespace ppl::search

// The pairs of names in a soft chain, each of which is priced on its own.
#pragma once

#include "resolve/part.hpp"

#include <vector>

namespace ppl::frontend {

/// As a Model holds them, with no penalty yet. A name that stands for no operation is in no pair.
[[nodiscard]] std::vector<SoftPair> name_pairs(const Part& part, const Rule& rule);

} // namespace ppl::frontend

// `soft A -> B`: an order that a plan may break. Each pair of names is priced on its own.
#pragma once

#include "resolve/part.hpp"

#include <vector>

namespace ppl::frontend {

/// As a Model holds them, with no penalty yet. A name that stands for no operation is in no pair.
[[nodiscard]] std::vector<SoftPair> name_pairs(const Part& part, const Rule& rule);

/// No fewer than `name_pairs` gives.
[[nodiscard]] std::size_t count_pairs(const Rule& rule);

} // namespace ppl::frontend

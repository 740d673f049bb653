// One member of a population, in the paper's representation.
#pragma once

#include "ppl/model.hpp"

#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace ppl::population {

/// A place in a list of candidates, from 0.
using Rank = std::int32_t;

/// Lower is better. Every legal plan beats every illegal one.
struct Score {
  /// How much of the same-setup and fixture rules the repairs could not keep.
  std::size_t conflicts = std::numeric_limits<std::size_t>::max();
  Cost cost;

  [[nodiscard]] bool legal() const { return conflicts == 0; }
  friend bool operator==(const Score&, const Score&) = default;
  friend std::strong_ordering operator<=>(const Score&, const Score&) = default;
};

struct Wolf {
  /// Every operation, also those of routes that are not chosen.
  std::vector<OperationId> order;

  /// The machine, tool and setup vectors, by operation, then one route for each feature that has
  /// any. `Encoding` says where each gene lies and what it stands for.
  std::vector<Rank> genes;

  Score score;
};

using Pack = std::vector<Wolf>;

} // namespace ppl::population

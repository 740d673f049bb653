// What the exact search knows about the cost of finishing a plan.
#pragma once

#include "search/bound/potentials.hpp"
#include "support/bits.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ppl::search {

/// A price in the units of the pattern tables, which are fine enough to split it into shares.
using Share = std::int32_t;

/// Converts by a power of two, always rounding so that a lower bound stays one.
class ShareScale {
public:
  ShareScale() = default;
  explicit ShareScale(int shift) : shift_{shift} {}

  [[nodiscard]] Share to_share(Price price) const {
    return static_cast<Share>(shift_ >= 0 ? price * (Price{1} << shift_) : price >> -shift_);
  }

  /// Plans cost whole prices, so a bound may round up. It stops at `infinite`.
  [[nodiscard]] Price to_bound(std::int64_t shares) const {
    return shift_ >= 0 ? -(-shares >> shift_)
                       : std::clamp<Price>(shares, 0, infinite >> -shift_) << -shift_;
  }

private:
  int shift_ = 0;
};

/// The exact cost of finishing some of the operations, under a share of the change prices, from
/// each state of those operations and each station. State 0 is the start.
struct PatternTable {
  struct Edge {
    Op op = 0;
    Index target = 0;
  };

  std::vector<Index> first_edge;
  std::vector<Edge> edges; ///< None leads to a dead end.

  /// A value is its state's `base`, plus the entry for its station, which is capped to fit.
  std::vector<Share> base;
  Rows<std::uint16_t> above_base;

  /// The state after `op`, or no_index if no plan can be finished from there.
  [[nodiscard]] Index after(Index state, Op op) const {
    for (Index edge = first_edge[state]; edge < first_edge[state + 1]; ++edge) {
      if (edges[edge].op == op) {
        return edges[edge].target;
      }
    }
    return no_index;
  }

  [[nodiscard]] std::size_t bytes() const {
    return above_base.bytes() + (edges.size() * sizeof(Edge)) + (base.size() * 2 * sizeof(Index));
  }
};

/// Tables whose shares add up to no more than the true prices, so that their values add up too.
struct PatternTables {
  std::vector<PatternTable> tables;
  std::vector<std::vector<Index>> tables_of; ///< For each operation.
  ShareScale scale;
};

/// Both parts are admissible, so the search takes the greater.
struct Heuristic {
  Potentials potentials;
  PatternTables patterns;

  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = 0;
    for (const PatternTable& table : patterns.tables) {
      sum += table.bytes();
    }
    return sum;
  }
};

} // namespace ppl::search

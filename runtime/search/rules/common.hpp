// What the kinds of rule share: how they number operations, and the things that they check.
#pragma once

#include "ppl/model.hpp"
#include "search/core/units.hpp"
#include "support/bits.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace ppl::search {

/// Translates a model's operations and costs into the search's.
struct Numbering {
  std::vector<OperationId> sources; ///< The model's id of each Op.
  Ops op_of;                        ///< By id; no_index in a route that cannot be cut.
  Cost unit;                        ///< What a price of 1 stands for.

  [[nodiscard]] Op size() const { return static_cast<Op>(sources.size()); }
  [[nodiscard]] Price price(Cost cost) const { return cost.micros() / unit.micros(); }

  [[nodiscard]] Ops ops_of(const std::vector<OperationId>& ids) const {
    Ops ops;
    for (const OperationId id : ids) {
      if (op_of[id.index()] != no_index) {
        ops.push_back(op_of[id.index()]);
      }
    }
    return ops;
  }
};

/// The number of `op` in rules that are restricted to the sorted list `kept`.
inline Op place_in(const Ops& kept, Op op) {
  return static_cast<Op>(std::ranges::lower_bound(kept, op) - kept.begin());
}

/// In a state, bit `op` says that the operation is closed: done, or in a route that is given up.
inline bool all_closed(ConstBits state, const Ops& ops) {
  for (const Op op : ops) {
    if (!has(state, op)) {
      return false;
    }
  }
  return true;
}

/// A fixed order of operations, as the position of each; no_index for one that is not in it.
using Positions = std::vector<Index>;

/// The first and last positions of those operations that have one; reversed if none has.
inline std::pair<Index, Index> extent(const Ops& ops, const Positions& positions) {
  std::pair<Index, Index> ends{no_index, 0};
  for (const Op op : ops) {
    if (positions[op] != no_index) {
      ends = {std::min(ends.first, positions[op]), std::max(ends.second, positions[op])};
    }
  }
  return ends;
}

class Sequence;

/// The steps of a sequence carry rising ranks, so any two compare in constant time.
using Rank = std::uint64_t;

/// The steps of a sequence from `first` to `last`, both included.
struct Segment {
  Op first = 0;
  Op last = 0;
};

/// A step may go after any step from `first` up to, but not including, `last`.
struct Window {
  Op first = 0;
  Op last = 0;
};

} // namespace ppl::search

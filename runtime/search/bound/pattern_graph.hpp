// Every state of a few of the operations, and the steps between them.
#pragma once

#include "search/core/rules.hpp"

#include <optional>
#include <vector>

namespace ppl::search {

/// Some of the operations, sorted, with whole choices of routes. Each is owned by one cluster, and
/// may be lent to others. A soft pair is paid for where its first late operation is owned.
struct Cluster {
  Ops owned;
  Ops ops;
};

/// State 0 is the start, and every edge leads to a higher number.
struct PatternGraph {
  struct Edge {
    Op op = 0; ///< In the numbering of the whole problem.
    Index target = 0;
    Price penalty = 0;
  };

  std::vector<Index> first_edge;
  std::vector<Edge> edges;
  std::vector<std::uint8_t> is_clamped; ///< A same-setup group is under way.
  std::vector<std::uint8_t> is_final;

  [[nodiscard]] Index size() const { return static_cast<Index>(is_final.size()); }
};

/// Nothing if there are more states than `most`.
[[nodiscard]] std::optional<PatternGraph> explore(const Rules& rules, const Cluster& cluster,
                                                  std::size_t most, Ticks& work);

} // namespace ppl::search

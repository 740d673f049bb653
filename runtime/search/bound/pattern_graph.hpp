// Every state of a few of the operations, and the steps between them.
#pragma once

#include "search/rules/rules.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace ppl::search {

/// State 0 is the start, and every edge leads to a higher number.
struct PatternGraph {
  struct Edge {
    Op op = 0; ///< In the numbering of the whole problem.
    Index target = 0;
    Price penalty = 0;
  };

  std::vector<Index> first_edge;
  std::vector<Edge> edges;
  std::vector<std::uint8_t> keeps_setup; ///< A same-setup group is under way.
  std::vector<std::uint8_t> is_final;
  std::vector<Word> barred; ///< A bit for each of `fixtures` that the next step may not use.
  std::vector<ClampingKey> fixtures;

  [[nodiscard]] Index size() const { return static_cast<Index>(is_final.size()); }
};

/// The graph of `rules.restricted_to(ops, owned)`. Nothing if there are more states than `most`.
[[nodiscard]] std::optional<PatternGraph> explore(const Rules& rules, const Ops& ops,
                                                  const Ops& owned, std::size_t most, Ticks& work);

/// Puts the items with the highest keys first, and of those that tie, the lowest item.
template <class KeyOf>
void sort_descending(std::vector<Index>& items, KeyOf key_of) {
  std::vector<std::pair<double, Index>> keyed;
  keyed.reserve(items.size());
  for (const Index item : items) {
    keyed.emplace_back(-key_of(item), item);
  }
  std::ranges::sort(keyed);
  std::ranges::transform(keyed, items.begin(), &std::pair<double, Index>::second);
}

} // namespace ppl::search

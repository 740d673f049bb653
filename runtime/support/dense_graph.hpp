// A directed graph as one bit set a node, for orders that may hold most of all pairs.
#pragma once

#include "support/bits.hpp"
#include "support/graph.hpp"

#include <vector>

namespace ppl {

/// Row i holds the successors of node i.
template <class Member = std::size_t>
class DenseGraph : public std::vector<BitSet<Member>> {
public:
  using Set = BitSet<Member>;

  DenseGraph() = default;
  explicit DenseGraph(std::size_t nodes) : std::vector<Set>(nodes, Set{nodes}) {}

  [[nodiscard]] std::vector<Member> successors(Node node) const { return (*this)[node].members(); }

  /// Adds to each row what it reaches by way of `through`. `order` must be topological.
  void close(std::span<const Node> order, const Set& through) {
    for (auto node = order.rbegin(); node != order.rend(); ++node) {
      (*this)[*node] |= beyond((*this)[*node], through);
    }
  }

  /// The successors of the nodes that are in both sets. Their rows must be closed for `through`.
  [[nodiscard]] Set beyond(Set nodes, const Set& through) const {
    Set reached{this->size()};
    for (std::size_t cursor = 0; const auto next = nodes.first_shared(through, cursor);) {
      reached |= (*this)[node_of(*next)];
      nodes -= reached;
      nodes.erase(*next);
    }
    return reached;
  }
};

template <class Member>
[[nodiscard]] std::vector<Node> topological_order(const DenseGraph<Member>& graph,
                                                  std::span<const std::uint32_t> priority = {}) {
  return peel_sources(graph, priority);
}

/// One of the shortest cycles, or nothing.
[[nodiscard]] std::vector<Node> shortest_cycle(const DenseGraph<>& dense);

} // namespace ppl

#include "support/dense_graph.hpp"

namespace ppl {

std::vector<Node> shortest_cycle(const DenseGraph<>& dense) {
  if (topological_order(dense).size() == dense.size()) {
    return {};
  }
  std::vector<Graph::Edge> edges;
  for (Node node = 0; node < dense.size(); ++node) {
    for_each_bit(dense[node].words(), [&](Node next) { edges.push_back({node, next}); });
  }
  const Graph graph{dense.size(), edges};
  // Of equals, it takes the one that holds up the lowest node, which a reader meets first.
  std::vector<Node> best = CycleFinder{graph, graph.size()}.through(
      first_cycle(graph.reversed()).front(), [](Node) { return true; });
  const std::size_t length = best.size();
  for (std::vector<Node>& cycle : shortest_cycles(graph, graph.size())) {
    if (cycle.size() < length &&
        std::pair{cycle.size(), cycle[0]} < std::pair{best.size(), best[0]}) {
      best = std::move(cycle);
    }
  }
  return best;
}

} // namespace ppl

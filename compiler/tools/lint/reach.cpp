#include "tools/lint/reach.hpp"

#include <algorithm>

namespace ppl::lint {

using frontend::Node;

Reach::Reach(const frontend::OrderGraph& graph)
    : words_{(graph.operation_count() + word_bits - 1) / word_bits}, row_(graph.operation_count()) {
  const std::size_t operations = graph.operation_count();
  std::vector<std::vector<Node>> entrants(graph.size() - operations);
  std::size_t rows = 1;
  for (Node operation = 0; operation < operations; ++operation) {
    row_[operation] = graph.successors(operation).empty() ? 0 : words_ * rows++;
    for (const Node gate : graph.successors(operation)) {
      entrants[gate - operations].push_back(operation);
    }
  }
  once_.resize(rows * words_);
  twice_.resize(rows * words_);

  // A gate's next gate adds nothing, as the operations between the two lead there too.
  std::vector<Node> gates = graph.topological_order();
  std::erase_if(gates, [&](Node node) { return !graph.is_gate(node); });
  std::ranges::reverse(gates);
  const std::size_t words = words_;
  std::vector<Word> beyond(words);
  for (const Node gate : gates) {
    std::ranges::fill(beyond, 0);
    for (const Node next : graph.successors(gate)) {
      if (!graph.is_gate(next)) {
        beyond[next / word_bits] |= Word{1} << (next % word_bits);
        for (std::size_t word = 0; word < words; ++word) {
          beyond[word] |= once_[row_[next] + word];
        }
      }
    }
    for (const Node entrant : entrants[gate - operations]) {
      for (std::size_t word = 0, at = row_[entrant]; word < words; ++word, ++at) {
        twice_[at] |= once_[at] & beyond[word];
        once_[at] |= beyond[word];
      }
    }
  }
}

std::size_t Reach::work_for(const frontend::OrderGraph& graph) {
  return graph.size() + (graph.edge_count() * (1 + (graph.operation_count() / word_bits)));
}

} // namespace ppl::lint

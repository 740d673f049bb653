#include "report/digraph.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <queue>

namespace ppl::report {
namespace {

using Nodes = std::vector<std::size_t>;

/// Pairs of nodes that the search for a shorter cycle may look at.
constexpr std::size_t cycle_search_budget = 2'000'000'000;

/// A shortest cycle through `start`, if there is one of at most `longest` nodes.
Nodes cycle_through(const Digraph& graph, std::size_t start, std::size_t longest) {
  Nodes parent(graph.size());
  NodeSet seen{graph.size()};
  Nodes level{start};
  for (std::size_t length = 1; length <= longest && !level.empty(); ++length) {
    Nodes next;
    for (const std::size_t node : level) {
      if (graph[node].contains(start)) {
        Nodes cycle{node};
        while (cycle.back() != start) {
          cycle.push_back(parent[cycle.back()]);
        }
        return {cycle.rbegin(), cycle.rend()};
      }
      NodeSet fresh = graph[node];
      fresh -= seen;
      seen |= fresh;
      for (const std::size_t successor : fresh.members()) {
        parent[successor] = node;
        next.push_back(successor);
      }
    }
    level = std::move(next);
  }
  return {};
}

/// Each node that cannot be ordered has a predecessor that cannot, so a walk back ends in a cycle.
std::size_t node_on_cycle(const Digraph& graph, const Nodes& unordered) {
  NodeSet seen{graph.size()};
  std::size_t node = unordered.front();
  while (!seen.contains(node)) {
    seen.insert(node);
    node = *std::ranges::find_if(unordered,
                                 [&](std::size_t from) { return graph[from].contains(node); });
  }
  return node;
}

} // namespace

NodeSet& NodeSet::operator|=(const NodeSet& other) {
  std::ranges::transform(words_, other.words_, words_.begin(), std::bit_or{});
  return *this;
}

NodeSet& NodeSet::operator&=(const NodeSet& other) {
  std::ranges::transform(words_, other.words_, words_.begin(), std::bit_and{});
  return *this;
}

NodeSet& NodeSet::operator-=(const NodeSet& other) {
  std::ranges::transform(words_, other.words_, words_.begin(),
                         [](std::uint64_t mine, std::uint64_t theirs) { return mine & ~theirs; });
  return *this;
}

Nodes NodeSet::members() const {
  Nodes nodes;
  for (std::size_t index = 0; index < words_.size(); ++index) {
    for (std::uint64_t word = words_[index]; word != 0; word &= word - 1) {
      nodes.push_back(index * word_bits + static_cast<std::size_t>(std::countr_zero(word)));
    }
  }
  return nodes;
}

Digraph empty_digraph(std::size_t nodes) {
  Digraph graph(nodes, NodeSet{nodes});
  return graph;
}

Nodes topological_order(const Digraph& graph) {
  Nodes waiting_for(graph.size());
  for (const NodeSet& successors : graph) {
    for (const std::size_t successor : successors.members()) {
      ++waiting_for[successor];
    }
  }
  std::priority_queue<std::size_t, Nodes, std::greater<>> ready;
  for (std::size_t node = 0; node < graph.size(); ++node) {
    if (waiting_for[node] == 0) {
      ready.push(node);
    }
  }
  Nodes order;
  while (!ready.empty()) {
    order.push_back(ready.top());
    ready.pop();
    for (const std::size_t successor : graph[order.back()].members()) {
      if (--waiting_for[successor] == 0) {
        ready.push(successor);
      }
    }
  }
  return order;
}

Nodes short_cycle(const Digraph& graph) {
  NodeSet left{graph.size()};
  for (std::size_t node = 0; node < graph.size(); ++node) {
    left.insert(node);
  }
  for (const std::size_t node : topological_order(graph)) {
    left.erase(node);
  }
  Nodes starts = left.members();
  if (starts.empty()) {
    return {};
  }
  Nodes best = cycle_through(graph, node_on_cycle(graph, starts), graph.size());
  starts.resize(std::min(starts.size(), cycle_search_budget / (starts.size() * graph.size())));
  for (const std::size_t start : starts) {
    if (Nodes cycle = cycle_through(graph, start, best.size() - 1); !cycle.empty()) {
      best = std::move(cycle);
    }
  }
  return best;
}

} // namespace ppl::report

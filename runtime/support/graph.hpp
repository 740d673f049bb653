// Directed graphs on the nodes 0 to n - 1. Nothing here recurses, as a path may be very long.
#pragma once

#include "support/bits.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <vector>

namespace ppl {

using Node = std::uint32_t;

/// Takes an integer, or an id such as `OperationId`.
template <class Item>
[[nodiscard]] Node node_of(Item item) {
  if constexpr (std::integral<Item>) {
    return static_cast<Node>(item);
  } else {
    return static_cast<Node>(item.index());
  }
}

/// All edges lie in one array.
class Graph {
public:
  struct Edge {
    Node from;
    Node to;
  };

  Graph() = default;

  /// Each node's successors keep the order of `edges`.
  Graph(std::size_t nodes, std::span<const Edge> edges);

  [[nodiscard]] std::size_t size() const { return first_edge_.size() - 1; }
  [[nodiscard]] std::size_t edge_count() const { return targets_.size(); }
  [[nodiscard]] std::span<const Node> successors(Node node) const {
    return {targets_.data() + first_edge_[node], targets_.data() + first_edge_[node + 1]};
  }

  /// With every edge turned round.
  [[nodiscard]] Graph reversed() const;

private:
  std::vector<std::uint32_t> first_edge_{0};
  std::vector<Node> targets_;
};

/// Gathers orders between lists of items, in space linear in the lists. The items are the first
/// nodes. In place of an edge for each pair, a further node stands between two lists: a junction.
struct Chains {
  explicit Chains(std::size_t item_count) : items{item_count} {}

  template <class List>
  Node add_junction(const List& before, const List& after, std::size_t label = 0) {
    const Node junction = node_of(size());
    labels.push_back(static_cast<std::uint32_t>(label));
    for (const auto item : before) {
      edges.push_back({node_of(item), junction});
    }
    for (const auto item : after) {
      edges.push_back({junction, node_of(item)});
    }
    return junction;
  }

  /// Puts each list before all the later ones. A junction also leads to its chain's next, so that
  /// the order holds when the list between them is left out.
  template <class List>
  void add_chain(const std::vector<List>& lists, std::size_t label = 0) {
    for (std::size_t later = 1; later < lists.size(); ++later) {
      const Node junction = add_junction(lists[later - 1], lists[later], label);
      if (later + 1 < lists.size()) {
        edges.push_back({junction, junction + 1});
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return items + labels.size(); }

  std::size_t items;
  std::vector<std::uint32_t> labels; ///< Of each junction: the caller's number for its rule.
  std::vector<Graph::Edge> edges;
};

class ChainGraph : public Graph {
public:
  explicit ChainGraph(const Chains& chains)
      : Graph{chains.size(), chains.edges}, items_{chains.items}, labels_{chains.labels} {}

  [[nodiscard]] std::size_t item_count() const { return items_; }
  [[nodiscard]] bool is_junction(Node node) const { return node >= items_; }
  [[nodiscard]] std::size_t label_of(Node junction) const { return labels_[junction - items_]; }

private:
  std::size_t items_;
  std::vector<std::uint32_t> labels_;
};

/// Which items lead to which, in a chain graph with no cycle and no empty list.
class Reach {
public:
  explicit Reach(const ChainGraph& graph);

  [[nodiscard]] bool leads(Node from, Node to) const { return has(once_[row_[from]], to); }

  /// Whether it does so by two different first junctions.
  [[nodiscard]] bool leads_twice(Node from, Node to) const { return has(twice_[row_[from]], to); }

  /// The cost of building it, in words combined.
  [[nodiscard]] static std::size_t work_for(const ChainGraph& graph) {
    return graph.size() + (graph.edge_count() * (1 + (graph.item_count() / 64)));
  }

private:
  std::vector<std::size_t> row_; ///< Items that lead nowhere share the first, empty one.
  BitRows once_;
  BitRows twice_;
};

/// Every node after all that lead to it. Nodes on or behind a cycle are left out. Given a priority
/// for each node, the lowest goes first where there is a choice, and then the lowest node.
[[nodiscard]] std::vector<Node> topological_order(const Graph& graph,
                                                  std::span<const std::uint32_t> priority = {});

/// Kahn's algorithm, which gives that order for any form of graph.
template <class AnyGraph>
[[nodiscard]] std::vector<Node> peel_sources(const AnyGraph& graph,
                                             std::span<const std::uint32_t> priority) {
  const std::size_t nodes = graph.size();
  std::vector<std::uint32_t> waiting_for(nodes);
  for (Node node = 0; node < nodes; ++node) {
    for (const auto next : graph.successors(node)) {
      ++waiting_for[node_of(next)];
    }
  }
  // The nodes from `done` to `released` are ready. With priorities, they pass through a heap.
  std::vector<Node> order(nodes);
  std::size_t released = 0;
  for (Node node = 0; node < nodes; ++node) {
    if (waiting_for[node] == 0) {
      order[released++] = node;
    }
  }
  std::vector<std::uint64_t> heap; // The priority is the upper half of each word.
  for (std::size_t done = 0; done < released; ++done) {
    if (!priority.empty()) {
      while (done + heap.size() < released) {
        const Node node = order[done + heap.size()];
        heap.push_back((std::uint64_t{priority[node]} << 32U) | node);
        std::push_heap(heap.begin(), heap.end(), std::greater{});
      }
      std::pop_heap(heap.begin(), heap.end(), std::greater{});
      order[done] = static_cast<Node>(heap.back());
      heap.pop_back();
    }
    for (const auto next : graph.successors(order[done])) {
      if (--waiting_for[node_of(next)] == 0) {
        order[released++] = node_of(next);
      }
    }
  }
  order.resize(released);
  return order;
}

/// The strongly connected components: the largest sets of nodes that all reach each other.
struct Components {
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  std::vector<std::uint32_t> of; ///< By node. No edge leads to a component with a higher number.
  std::uint32_t count = 0;
};

[[nodiscard]] Components components(const Graph& graph);

/// Those that the roots reach, numbered as a depth-first search from each in turn completes them.
/// A node is left out if `present` is false for it; nodes past its end are present.
[[nodiscard]] Components components(const Graph& graph, std::span<const Node> roots,
                                    const std::vector<bool>& present);

/// The cycle that a depth-first search from the lowest nodes meets first, or nothing.
[[nodiscard]] std::vector<Node> first_cycle(const Graph& graph);

/// Breadth-first searches of one graph. A cycle's length counts only the first `items` nodes.
class CycleFinder {
public:
  CycleFinder(const Graph& graph, std::size_t items)
      : graph_{graph}, items_{items}, seen_(graph.size()), parent_(graph.size()) {}

  /// A shortest cycle of open nodes that starts with this item, if one is no longer than `longest`.
  template <class IsOpen>
  std::vector<Node> through(Node start, IsOpen is_open,
                            std::size_t longest = std::numeric_limits<std::size_t>::max()) {
    ++stamp_;
    queue_.assign(1, start);
    for (std::size_t done = 0, length = 0; length < longest && done < queue_.size(); ++length) {
      for (const std::size_t level_end = queue_.size(); done < level_end; ++done) {
        if (step(queue_[done], start, is_open)) {
          return trace(start);
        }
      }
    }
    return {};
  }

  /// The edges that all searches have looked at.
  [[nodiscard]] std::size_t work() const { return work_; }

private:
  /// Queues the items that are next after this one, through any junctions. True if `goal` is one.
  template <class IsOpen>
  bool step(Node node, Node goal, const IsOpen& is_open) {
    passing_.clear();
    for (std::size_t passed = 0;; node = passing_[passed++]) {
      const std::span<const Node> successors = graph_.successors(node);
      work_ += successors.size();
      for (const Node next : successors) {
        if (seen_[next] != stamp_ && is_open(next)) {
          seen_[next] = stamp_;
          parent_[next] = node;
          if (next == goal) {
            return true;
          }
          (next < items_ ? queue_ : passing_).push_back(next);
        }
      }
      if (passed == passing_.size()) {
        return false;
      }
    }
  }

  [[nodiscard]] std::vector<Node> trace(Node start) const;

  const Graph& graph_;
  std::size_t items_;
  std::size_t work_ = 0;
  std::size_t stamp_ = 0;
  std::vector<std::size_t> seen_; ///< Counts only if it equals `stamp_`.
  std::vector<Node> parent_;
  std::vector<Node> queue_;
  std::vector<Node> passing_;
};

/// A cycle of each component that has one, with as few as can be of the first `items` nodes, and
/// starting at its lowest. In a huge graph the search for shorter ones gives up.
[[nodiscard]] std::vector<std::vector<Node>> shortest_cycles(const Graph& graph, std::size_t items);

} // namespace ppl

#include "support/graph.hpp"

#include <cassert>
#include <numeric>

namespace ppl {

Graph::Graph(std::size_t nodes, std::span<const Edge> edges)
    : first_edge_(nodes + 1), targets_(edges.size()) {
  for (const Edge edge : edges) {
    assert(edge.from < nodes && edge.to < nodes);
    ++first_edge_[edge.from];
  }
  std::partial_sum(first_edge_.begin(), first_edge_.end(), first_edge_.begin());
  std::for_each(edges.rbegin(), edges.rend(),
                [&](Edge edge) { targets_[--first_edge_[edge.from]] = edge.to; });
}

Graph Graph::reversed() const {
  std::vector<Edge> edges;
  edges.reserve(edge_count());
  for (Node node = 0; node < size(); ++node) {
    for (const Node next : successors(node)) {
      edges.push_back({next, node});
    }
  }
  return {size(), edges};
}

std::vector<Node> topological_order(const Graph& graph, std::span<const std::uint32_t> priority) {
  return peel_sources(graph, priority);
}

Reach::Reach(const ChainGraph& graph) : row_(graph.item_count()) {
  std::size_t rows = 1;
  std::vector<Graph::Edge> edges; // From each junction's place among the junctions.
  const Node items = node_of(graph.item_count());
  for (Node item = 0; item < items; ++item) {
    row_[item] = graph.successors(item).empty() ? 0 : rows++;
    for (const Node junction : graph.successors(item)) {
      edges.push_back({junction - items, item});
    }
  }
  const Graph entrants{graph.size(), edges};
  std::vector<Word> beyond(words_for(graph.item_count()));
  once_ = BitRows{beyond.size(), rows};
  twice_ = BitRows{beyond.size(), rows};

  // An edge between junctions adds nothing, as the items between the two lead that way too.
  std::vector<Node> junctions = topological_order(graph);
  std::erase_if(junctions, [&](Node node) { return !graph.is_junction(node); });
  std::ranges::reverse(junctions);
  for (const Node junction : junctions) {
    const std::span<const Node> next = graph.successors(junction);
    assert(!next.empty() && !graph.is_junction(next.front()));
    std::ranges::copy(once_[row_[next.front()]], beyond.begin());
    add(beyond, next.front());
    for (const Node item : next.subspan(1)) {
      if (!graph.is_junction(item) && !has(beyond, item)) {
        add(beyond, item);
        add_all(beyond, once_[row_[item]]);
      }
    }
    for (const Node item : entrants.successors(junction - items)) {
      const Bits once = once_[row_[item]];
      const Bits twice = twice_[row_[item]];
      for (std::size_t word = 0; word < once.size(); ++word) {
        twice[word] |= once[word] & beyond[word];
        once[word] |= beyond[word];
      }
    }
  }
}

Components components(const Graph& graph) {
  std::vector<Node> roots(graph.size());
  std::iota(roots.begin(), roots.end(), 0);
  return components(graph, roots, {});
}

// Tarjan's algorithm. A node is the first of its component if nothing below it on the path leads
// back to an earlier node that is still open.
Components components(const Graph& graph, std::span<const Node> roots,
                      const std::vector<bool>& present) {
  struct Visit {
    Node node;
    std::uint32_t earliest; ///< The lowest time of an open node that it is known to reach.
    std::span<const Node> ahead;
  };
  constexpr std::uint32_t unseen = 0;
  constexpr std::uint32_t closed = Components::none;
  Components found{std::vector(graph.size(), Components::none)};
  std::vector<std::uint32_t> time(graph.size(), unseen);
  std::vector<Visit> path;
  std::vector<Node> open;
  std::uint32_t clock = 0;

  const auto meet = [&](Node node) {
    if (time[node] == unseen && (node >= present.size() || present[node])) {
      time[node] = ++clock;
      path.push_back({node, clock, graph.successors(node)});
      open.push_back(node);
    }
  };
  for (const Node root : roots) {
    for (meet(root); !path.empty();) {
      auto [node, earliest, ahead] = path.back();
      // In a dense graph most edges lead to a node that was met before.
      for (; !ahead.empty() && time[ahead.front()] != unseen; ahead = ahead.subspan(1)) {
        earliest = std::min(earliest, time[ahead.front()]);
      }
      if (!ahead.empty()) {
        path.back() = {node, earliest, ahead.subspan(1)};
        meet(ahead.front());
        continue;
      }
      path.pop_back();
      if (earliest < time[node]) {
        path.back().earliest = std::min(path.back().earliest, earliest);
        continue;
      }
      for (; time[node] != closed; open.pop_back()) {
        time[open.back()] = closed;
        found.of[open.back()] = found.count;
      }
      ++found.count;
    }
  }
  return found;
}

// Such a search backs out of just the nodes that lead to no cycle, so its path is a walk that
// always takes the first of the others.
std::vector<Node> first_cycle(const Graph& graph) {
  if (topological_order(graph).size() == graph.size()) {
    return {};
  }
  std::vector<bool> is_dead_end(graph.size());
  for (const Node node : topological_order(graph.reversed())) {
    is_dead_end[node] = true;
  }
  std::vector<bool> is_on_path(graph.size());
  std::vector<Node> path;
  Node node =
      node_of(std::find(is_dead_end.begin(), is_dead_end.end(), false) - is_dead_end.begin());
  while (!is_on_path[node]) {
    is_on_path[node] = true;
    path.push_back(node);
    node = *std::ranges::find_if(graph.successors(node),
                                 [&](Node next) { return !is_dead_end[next]; });
  }
  return {std::ranges::find(path, node), path.end()};
}

std::vector<Node> CycleFinder::trace(Node start) const {
  std::vector<Node> cycle{parent_[start]};
  while (cycle.back() != start) {
    cycle.push_back(parent_[cycle.back()]);
  }
  return {cycle.rbegin(), cycle.rend()};
}

// Searches from each item in turn. No later cycle needs an item that has had its turn, so it is
// removed, along with all that only it kept on a cycle.
std::vector<std::vector<Node>> shortest_cycles(const Graph& graph, std::size_t items) {
  constexpr std::size_t most_work = 100'000'000; // Edges: under a second.
  const Components component = components(graph);
  std::vector<std::uint32_t> entries(graph.size()); // From its own component; 0 once removed.
  for (Node node = 0; node < graph.size(); ++node) {
    for (const Node next : graph.successors(node)) {
      entries[next] += component.of[next] == component.of[node] ? 1 : 0;
    }
  }
  std::vector<std::vector<Node>> cycles;
  std::vector<std::size_t> place(component.count);  // Of each component's cycle in `cycles`,
  std::vector<std::size_t> length(component.count); // and its length, or 0 before it has one.
  CycleFinder finder{graph, items};
  for (Node start = 0; start < items; ++start) {
    if (entries[start] == 0) {
      continue;
    }
    const std::uint32_t own = component.of[start];
    const auto is_open = [&](Node node) { return component.of[node] == own && entries[node] > 0; };
    const std::size_t least = std::ranges::count(graph.successors(start), start) > 0 ? 1 : 2;
    std::vector<Node> cycle;
    if (length[own] == 0) {
      place[own] = cycles.size();
      cycles.emplace_back();
      cycle = finder.through(start, is_open);
    } else if (length[own] > least && finder.work() < most_work) {
      cycle = finder.through(start, is_open, length[own] - 1);
    }
    if (!cycle.empty()) {
      length[own] = std::ranges::count_if(cycle, [&](Node node) { return node < items; });
      cycles[place[own]] = std::move(cycle);
    }

    entries[start] = 0;
    for (std::vector<Node> removed{start}; !removed.empty();) {
      const Node node = removed.back();
      removed.pop_back();
      for (const Node next : graph.successors(node)) {
        if (is_open(next) && --entries[next] == 0) {
          removed.push_back(next);
        }
      }
    }
  }
  return cycles;
}

} // namespace ppl

#include "support/graph.hpp"

#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/trials.hpp"

using namespace ppl;

namespace {

using Nodes = std::vector<Node>;

constexpr std::size_t no_path = 1000;

Graph random_graph(std::uint64_t seed) {
  Random random{seed};
  const std::size_t nodes = seed % 9;
  std::vector<Graph::Edge> edges;
  for (std::size_t left = nodes == 0 ? 0 : random.below(2 * nodes); left > 0; --left) {
    edges.push_back({node_of(random.below(nodes)), node_of(random.below(nodes))});
  }
  return {nodes, edges};
}

/// The fewest edges from each node to each, one at least, by Floyd and Warshall's algorithm.
std::vector<std::vector<std::size_t>> distances(const Graph& graph) {
  std::vector far(graph.size(), std::vector(graph.size(), no_path));
  for (Node from = 0; from < graph.size(); ++from) {
    for (const Node to : graph.successors(from)) {
      far[from][to] = 1;
    }
  }
  for (Node middle = 0; middle < graph.size(); ++middle) {
    for (auto& row : far) {
      for (Node to = 0; to < graph.size(); ++to) {
        row[to] = std::min(row[to], row[middle] + far[middle][to]);
      }
    }
  }
  return far;
}

bool is_cycle(const Graph& graph, const Nodes& nodes) {
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    if (std::ranges::count(graph.successors(nodes[at]), nodes[(at + 1) % nodes.size()]) == 0) {
      return false;
    }
  }
  return !nodes.empty();
}

} // namespace

TEST_CASE("components and cycles agree with a table of all distances") {
  for (std::uint64_t seed = 0; seed < testing::trials(2000); ++seed) {
    CAPTURE(seed);
    const Graph graph = random_graph(seed);
    const auto far = distances(graph);
    const Components found = components(graph);
    std::vector<std::size_t> shortest(found.count, no_path);
    for (Node from = 0; from < graph.size(); ++from) {
      shortest[found.of[from]] = std::min(shortest[found.of[from]], far[from][from]);
      for (Node to = 0; to < from; ++to) {
        REQUIRE((found.of[from] == found.of[to]) == (far[from][to] + far[to][from] < no_path));
        REQUIRE((far[from][to] == no_path || found.of[from] >= found.of[to]));
      }
    }
    const auto cycles = shortest_cycles(graph, graph.size());
    REQUIRE(cycles.size() + std::ranges::count(shortest, no_path) == found.count);
    for (const Nodes& cycle : cycles) {
      REQUIRE(is_cycle(graph, cycle));
      REQUIRE(cycle.size() == shortest[found.of[cycle.front()]]);
    }
    REQUIRE(is_cycle(graph, first_cycle(graph)) == !cycles.empty());
    REQUIRE((topological_order(graph).size() == graph.size()) == cycles.empty());
  }
}

TEST_CASE("a topological order takes the ready node of lowest priority") {
  const std::vector<Graph::Edge> edges{{3, 0}, {4, 5}, {5, 4}, {5, 6}};
  const Graph graph{7, edges};
  CHECK(topological_order(graph, Nodes{0, 0, 0, 0, 0, 0, 0}) == Nodes{1, 2, 3, 0});
  CHECK(topological_order(graph, Nodes{0, 9, 2, 1, 0, 0, 0}) == Nodes{3, 0, 2, 1});
}

TEST_CASE("a chain keeps its order when a list is left out") {
  Chains chains{4};
  chains.add_chain(std::vector<Nodes>{{0}, {1}, {2}}, 7);
  chains.add_junction(Nodes{2}, Nodes{0}, 8);
  const ChainGraph graph{chains};
  CHECK(graph.label_of(5) == 7);
  CHECK(graph.label_of(6) == 8);
  CHECK(shortest_cycles(graph, graph.item_count()) == std::vector<Nodes>{{0, 4, 5, 2, 6}});

  const Components found = components(graph, Nodes{3, 1, 0}, {true, false, true, true});
  CHECK(found.of == Nodes{1, Components::none, 1, 0, 1, 1, 1});
}

TEST_CASE("an item leads twice to what it reaches by two of its own junctions") {
  Chains chains{4};
  chains.add_chain(std::vector<Nodes>{{3}, {0}, {1}, {2}});
  chains.add_junction(Nodes{0}, Nodes{2});
  const Reach reach{ChainGraph{chains}};
  for (Node from = 0; from < 4; ++from) {
    for (Node to = 0; to < 4; ++to) {
      CHECK(reach.leads(from, to) == ((from + 1) % 4 < (to + 1) % 4));
      CHECK(reach.leads_twice(from, to) == (from == 0 && to == 2));
    }
  }
}

TEST_CASE("a very long cycle needs no deep stack") {
  constexpr Node nodes = 300'000;
  std::vector<Graph::Edge> edges(nodes);
  for (Node node = 0; node < nodes; ++node) {
    edges[node] = {node, (node + 1) % nodes};
  }
  const Graph ring{nodes, edges};
  CHECK(first_cycle(ring).size() == nodes);
  CHECK(shortest_cycles(ring, nodes).at(0).size() == nodes);
}

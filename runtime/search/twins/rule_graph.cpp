#include "search/twins/rule_graph.hpp"

#include <algorithm>

namespace ppl::search {

RuleGraph::RuleGraph(const Problem& problem) : items(problem.size()) {
  const Rules& rules = problem.rules;
  std::vector<Graph::Edge> edges;
  for (Op op = 0; op < problem.size(); ++op) {
    for (const Op later : rules.order.successors[op]) {
      edges.push_back({op, later});
    }
  }
  const auto add_node = [&](Item item, const std::vector<Node>& members) {
    const Node node = node_of(items.size());
    items.push_back(item);
    for (const Node member : members) {
      edges.push_back({member, node});
    }
    return node;
  };
  for (const Ops& group : rules.same_setups.groups) {
    add_node({Kind::same_setup}, group);
  }
  for (const SoftPairs::Pair& pair : rules.soft_pairs.list) {
    const Node early = add_node({Kind::early_side}, pair.early);
    const Node late = add_node({.kind = Kind::late_side, .price = pair.penalty}, pair.late);
    edges.push_back({early, late});
  }
  for (Index fixture = 0; fixture < rules.fixtures.list.size(); ++fixture) {
    for (const Index demand : rules.fixtures.list[fixture].demands) {
      add_node({Kind::demand, fixture}, rules.fixtures.demands[demand]);
    }
  }
  for (Index choice = 0; choice < rules.routes.choices.size(); ++choice) {
    std::vector<Node> routes;
    Price least = infinite;
    for (const Index route : rules.routes.choices[choice]) {
      Price price = 0;
      for (const Op op : rules.routes.list[route].ops) {
        price += problem.cheapest(op);
      }
      routes.push_back(add_node({Kind::route, choice, price}, rules.routes.list[route].ops));
      least = std::min(least, price);
    }
    for (const Node route : routes) {
      items[route].price -= least;
    }
    add_node({Kind::choice}, routes);
  }
  forward = Graph{items.size(), edges};
  backward = forward.reversed();
}

} // namespace ppl::search

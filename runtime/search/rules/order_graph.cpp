#include "search/rules/order_graph.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {

OrderGraph::OrderGraph(const Model& model, const Plan& near) {
  Chains chains{model.operations.size()};
  for (const HardRule& rule : model.hard_rules) {
    chains.add_chain(rule.chain);
  }
  // Junctions go first, and then operations that `near` lacks, so that they hold up no others.
  std::vector<std::uint32_t> priority(chains.size(), 0);
  std::fill_n(priority.begin(), chains.items, 1);
  for (std::uint32_t step = 0; step < near.steps.size(); ++step) {
    priority[near.steps[step].operation.index()] = step + 2;
  }
  for (const Node node : topological_order(Graph{chains.size(), chains.edges}, priority)) {
    if (node < chains.items) {
      order_.emplace_back(node);
      roots_.push_back(node);
    }
  }
  assert(order_.size() == chains.items && "a valid model has no cycle");

  for (const SameSetup& rule : model.same_setups) {
    chains.add_junction(rule.operations, rule.operations);
  }
  // A depth-first search completes the last component first. Going backward through the roots and
  // the rules, it therefore keeps to `order_` as far as it can.
  std::ranges::reverse(roots_);
  std::ranges::reverse(chains.edges);
  graph_ = Graph{chains.size(), chains.edges};
}

std::vector<Component> OrderGraph::components(const std::vector<bool>& present) const {
  const Components numbers = number_components(present);
  std::vector<Component> found(numbers.count);
  for (const OperationId id : order_) {
    if (present[id.index()]) {
      found[numbers.count - 1 - numbers.of[id.index()]].push_back(id);
    }
  }
  std::erase_if(found, [](const Component& component) { return component.empty(); });
  return found;
}

} // namespace ppl::search

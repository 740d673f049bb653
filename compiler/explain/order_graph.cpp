#include "explain/order_graph.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace ppl::frontend {
namespace {

struct Edge {
  Node from;
  Node to;
};

void add_gate(std::vector<Edge>& edges, const std::vector<OperationId>& before, Node gate,
              const std::vector<OperationId>& after) {
  for (const OperationId id : before) {
    edges.push_back({node_of(id), gate});
  }
  for (const OperationId id : after) {
    edges.push_back({gate, node_of(id)});
  }
}

/// Tarjan's algorithm, with a stack of its own because a chain may be very long.
class ComponentFinder {
public:
  explicit ComponentFinder(const OrderGraph& graph)
      : graph_{graph}, number_(graph.size(), none), lowest_(graph.size()),
        component_(graph.size(), none) {}

  std::vector<std::uint32_t> run() {
    for (Node root = 0; root < graph_.size(); ++root) {
      if (number_[root] == none) {
        enter(root);
      }
      while (!path_.empty()) {
        advance();
      }
    }
    return std::move(component_);
  }

private:
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  struct Visit {
    Node node;
    std::span<const Node> ahead;
  };

  void enter(Node node) {
    number_[node] = lowest_[node] = visited_++;
    waiting_.push_back(node);
    path_.push_back({node, graph_.successors(node)});
  }

  void advance() {
    auto& [node, ahead] = path_.back();
    if (ahead.empty()) {
      leave(node);
    } else if (const Node next = ahead.front(); number_[next] == none) {
      enter(next);
    } else {
      if (component_[next] == none) {
        lowest_[node] = std::min(lowest_[node], lowest_[next]);
      }
      ahead = ahead.subspan(1);
    }
  }

  void leave(Node node) {
    path_.pop_back();
    if (lowest_[node] == number_[node]) {
      while (component_[node] == none) {
        component_[waiting_.back()] = found_;
        waiting_.pop_back();
      }
      ++found_;
    }
  }

  const OrderGraph& graph_;
  std::vector<std::uint32_t> number_;
  std::vector<std::uint32_t> lowest_;
  std::vector<std::uint32_t> component_;
  std::vector<Node> waiting_;
  std::vector<Visit> path_;
  std::uint32_t visited_ = 0;
  std::uint32_t found_ = 0;
};

} // namespace

OrderGraph::OrderGraph(const Part& part, const std::vector<RuleId>& rules,
                       std::span<const SoftPair> wishes)
    : operations_{part.operations.size()} {
  std::vector<Edge> edges;
  auto gate = static_cast<Node>(operations_);
  for (const RuleId id : rules) {
    if (!part.rules[id].is_order()) {
      continue;
    }
    const auto lists = expand(part, part.rules[id]);
    for (std::size_t later = 1; later < lists.size(); ++later, ++gate) {
      add_gate(edges, lists[later - 1], gate, lists[later]);
      if (later + 1 < lists.size()) {
        edges.push_back({gate, gate + 1});
      }
      rules_.push_back(id);
    }
  }
  for (const SoftPair& wish : wishes) {
    add_gate(edges, wish.before.operations, gate++, wish.after.operations);
  }

  first_edge_.resize(gate + 1);
  for (const Edge edge : edges) {
    ++first_edge_[edge.from];
  }
  std::partial_sum(first_edge_.begin(), first_edge_.end(), first_edge_.begin());
  targets_.resize(edges.size());
  std::for_each(edges.rbegin(), edges.rend(),
                [&](Edge edge) { targets_[--first_edge_[edge.from]] = edge.to; });
}

std::optional<std::size_t> OrderGraph::wish_of(Node node) const {
  const std::size_t first = operations_ + rules_.size();
  return node < first ? std::nullopt : std::optional{node - first};
}

std::vector<std::uint32_t> OrderGraph::components() const {
  return ComponentFinder{*this}.run();
}

std::vector<Node> OrderGraph::topological_order() const {
  std::vector<std::uint32_t> waiting_for(size());
  for (const Node target : targets_) {
    ++waiting_for[target];
  }
  std::vector<Node> order;
  order.reserve(size());
  for (Node node = 0; node < size(); ++node) {
    if (waiting_for[node] == 0) {
      order.push_back(node);
    }
  }
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const Node next : successors(order[done])) {
      if (--waiting_for[next] == 0) {
        order.push_back(next);
      }
    }
  }
  return order;
}

} // namespace ppl::frontend

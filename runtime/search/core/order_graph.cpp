#include "search/core/order_graph.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <queue>
#include <utility>

namespace ppl::search {

OrderGraph::OrderGraph(const Model& model, const Plan& near) : rank_(model.operations.size()) {
  std::vector<std::pair<Index, Index>> pairs;
  auto nodes = static_cast<Index>(model.operations.size());
  const auto connect = [&](const Run& into, Index node, const Run& out_of) {
    for (const OperationId operation : into) {
      pairs.emplace_back(operation.index(), node);
    }
    for (const OperationId operation : out_of) {
      pairs.emplace_back(node, operation.index());
    }
  };
  for (const HardRule& rule : model.hard_rules) {
    for (std::size_t list = 1; list < rule.chain.size(); ++list) {
      // Joints lead to each other, because the list between them may be absent from the plan.
      if (list > 1) {
        pairs.emplace_back(nodes - 1, nodes);
      }
      connect(rule.chain[list - 1], nodes++, rule.chain[list]);
    }
  }
  const Index first_hub = nodes;
  for (const SameSetup& rule : model.same_setups) {
    connect(rule.operations, nodes++, rule.operations);
  }

  first_edge_.assign(nodes + 1, 0);
  for (const auto& [from, to] : pairs) {
    ++first_edge_[from];
  }
  std::partial_sum(first_edge_.begin(), first_edge_.end(), first_edge_.begin());
  edges_.resize(pairs.size());
  for (const auto& [from, to] : pairs) {
    edges_[--first_edge_[from]] = to;
  }
  sort_operations(first_hub, near);
}

void OrderGraph::sort_operations(Index first_hub, const Plan& near) {
  const std::size_t operations = rank_.size();
  std::vector<Index> waiting(first_edge_.size(), 0);
  for (Index edge = 0; edge < first_edge_[first_hub]; ++edge) {
    ++waiting[edges_[edge]];
  }
  // An operation that `near` lacks goes as soon as it can, so that it holds up none of the others.
  std::vector<Index> place(operations, 0);
  for (Index step = 0; step < near.steps.size(); ++step) {
    place[near.steps[step].operation.index()] = step + 1;
  }
  using Placed = std::pair<Index, Index>;
  std::priority_queue<Placed, std::vector<Placed>, std::greater<>> ready;
  std::vector<Index> joints;
  const auto release = [&](Index node) {
    if (node < operations) {
      ready.emplace(place[node], node);
    } else if (node < first_hub) {
      joints.push_back(node);
    }
  };
  for (Index node = 0; node < first_hub; ++node) {
    if (waiting[node] == 0) {
      release(node);
    }
  }
  while (!joints.empty() || !ready.empty()) {
    const Index node = joints.empty() ? ready.top().second : joints.back();
    if (joints.empty()) {
      ready.pop();
      rank_[node] = static_cast<Index>(order_.size());
      order_.emplace_back(node);
    } else {
      joints.pop_back();
    }
    for (Index edge = first_edge_[node]; edge < first_edge_[node + 1]; ++edge) {
      if (--waiting[edges_[edge]] == 0) {
        release(edges_[edge]);
      }
    }
  }
}

// Tarjan's strongly connected components, without recursion. They come out last first.
std::vector<OrderGraph::Run> OrderGraph::runs(const std::vector<bool>& present) const {
  const std::size_t nodes = first_edge_.size() - 1;
  std::vector<Index> visit(nodes, 0);
  std::vector<Index> low(nodes, 0);
  std::vector<Index> cursor = first_edge_;
  std::vector<Index> path;
  std::vector<Index> open;
  std::vector<Run> found;
  Index clock = 0;

  const auto enter = [&](Index node) {
    if (visit[node] == 0 && (node >= present.size() || present[node])) {
      visit[node] = low[node] = ++clock;
      path.push_back(node);
      open.push_back(node);
    }
  };
  const auto close_component = [&](Index root) {
    Run run;
    for (Index node = no_index; node != root; open.pop_back()) {
      node = open.back();
      visit[node] = no_index;
      if (node < present.size()) {
        run.emplace_back(node);
      }
    }
    if (!run.empty()) {
      std::ranges::sort(run, {}, [&](OperationId id) { return rank_[id.index()]; });
      found.push_back(std::move(run));
    }
  };

  for (auto root = order_.rbegin(); root != order_.rend(); ++root) {
    for (enter(static_cast<Index>(root->index())); !path.empty();) {
      const Index node = path.back();
      if (cursor[node] < first_edge_[node + 1]) {
        const Index next = edges_[cursor[node]++];
        low[node] = visit[next] == 0 ? low[node] : std::min(low[node], visit[next]);
        enter(next);
        continue;
      }
      path.pop_back();
      if (low[node] == visit[node]) {
        close_component(node);
      } else {
        low[path.back()] = std::min(low[path.back()], low[node]);
      }
    }
  }
  std::ranges::reverse(found);
  return found;
}

std::vector<Clamping> common_clampings(const Model& model, const OrderGraph::Run& run) {
  std::vector<Clamping> common;
  for (const OperationId id : run) {
    std::vector<Clamping> own;
    for (const Mode& mode : model.operations[id].modes) {
      own.push_back({mode.machine, mode.setup});
    }
    std::ranges::sort(own);
    if (id == run.front()) {
      std::ranges::unique_copy(own, std::back_inserter(common));
    } else {
      std::erase_if(common, [&](Clamping one) { return !std::ranges::binary_search(own, one); });
    }
  }
  return common;
}

} // namespace ppl::search

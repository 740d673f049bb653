#include "report/precedence.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace ppl::report {
namespace {

/// Works back from the last operation. A path implies a pair only if its inner operations are sure
/// to be in the plan: in no route, in a route of either end, or with a like path in each route.
class Reducer {
public:
  Reducer(const Model& model, const std::vector<std::size_t>& rank)
      : model_{model}, rank_{rank}, later_{empty_digraph(rank.size())},
        members_(model.routes.size(), NodeSet{rank.size()}), routes_(model.features.size()) {
    for (const OperationId id : model.operations.ids()) {
      if (const auto route = model.operations[id].route) {
        members_[route->index()].insert(id.index());
      }
    }
    for (const RouteId route : model.routes.ids()) {
      routes_[model.routes[route].feature.index()].push_back(route);
    }
  }

  /// Call it in falling rank.
  NodeSet reduce(std::size_t from, NodeSet successors) {
    std::vector<std::size_t> forward = successors.members();
    std::erase_if(forward, [&](std::size_t to) { return rank_[to] <= rank_[from]; });
    std::ranges::sort(forward, {}, [&](std::size_t to) { return rank_[to]; });
    const NodeSet implied = implied_by(from, forward);
    later_[from] = implied;
    for (const std::size_t to : forward) {
      later_[from].insert(to);
    }
    return successors -= implied;
  }

private:
  NodeSet implied_by(std::size_t from, const std::vector<std::size_t>& successors) const {
    NodeSet implied{rank_.size()};
    std::map<RouteId, NodeSet> through;
    for (const std::size_t next : successors) {
      const auto route = model_.operations[OperationId{next}].route;
      if (route && route != model_.operations[OperationId{from}].route) {
        through.try_emplace(*route, rank_.size()).first->second |= later_[next];
      } else if (route || !implied.contains(next)) {
        implied |= later_[next];
      }
    }
    for (const auto& [route, reached] : through) {
      NodeSet inside = reached;
      implied |= inside &= members_[route.index()];
      const std::vector<RouteId>& choices = routes_[model_.routes[route].feature.index()];
      if (route == choices.front() &&
          std::ranges::all_of(choices, [&](RouteId choice) { return through.contains(choice); })) {
        NodeSet common = reached;
        for (const RouteId choice : choices) {
          common &= through.at(choice);
        }
        implied |= common;
      }
    }
    return implied;
  }

  const Model& model_;
  const std::vector<std::size_t>& rank_;
  Digraph later_;
  std::vector<NodeSet> members_;             ///< Of each route.
  std::vector<std::vector<RouteId>> routes_; ///< Of each feature.
};

} // namespace

NodeSet as_set(const Model& model, const std::vector<OperationId>& operations) {
  NodeSet set{model.operations.size()};
  for (const OperationId operation : operations) {
    set.insert(operation.index());
  }
  return set;
}

Digraph hard_pairs(const Model& model) {
  Digraph pairs = empty_digraph(model.operations.size());
  for (const HardRule& rule : model.hard_rules) {
    NodeSet later{pairs.size()};
    for (std::size_t list = rule.chain.size(); list-- > 0;) {
      for (const OperationId operation : rule.chain[list]) {
        pairs[operation.index()] |= later;
      }
      for (const OperationId operation : rule.chain[list]) {
        later.insert(operation.index());
      }
    }
  }
  return pairs;
}

Digraph soft_pairs(const Model& model) {
  Digraph pairs = empty_digraph(model.operations.size());
  for (const SoftPair& pair : model.soft_pairs) {
    const NodeSet later = as_set(model, pair.after.operations);
    for (const OperationId operation : pair.before.operations) {
      pairs[operation.index()] |= later;
    }
  }
  return pairs;
}

std::vector<std::size_t> ranks(const Digraph& pairs) {
  std::vector<std::size_t> rank(pairs.size());
  std::iota(rank.begin(), rank.end(), pairs.size());
  std::size_t place = 0;
  for (const std::size_t node : topological_order(pairs)) {
    rank[node] = place++;
  }
  return rank;
}

Digraph without_implied(const Model& model, const Digraph& pairs,
                        const std::vector<std::size_t>& rank) {
  std::vector<std::size_t> order(pairs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater{}, [&](std::size_t node) { return rank[node]; });
  Reducer reducer{model, rank};
  Digraph reduced = pairs;
  for (const std::size_t node : order) {
    reduced[node] = reducer.reduce(node, pairs[node]);
  }
  return reduced;
}

} // namespace ppl::report

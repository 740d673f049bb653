#include "tools/diff/forced_order.hpp"

#include <algorithm>

namespace ppl::diff {
namespace {

constexpr int most_route_choices = 1000;

/// The union of the rows of those operations that are in both sets. The rows must be closed.
OperationSet beyond(OperationSet operations, const OperationSet& through, const Adjacency& rows) {
  OperationSet reached{rows.size()};
  std::size_t cursor = 0;
  while (const auto next = operations.first_shared(through, cursor)) {
    reached |= rows[next->index()];
    operations -= rows[next->index()];
    operations.erase(*next);
  }
  return reached;
}

/// Adds to each row what can be reached by way of `through`, deepest operations first.
Adjacency closed(Adjacency rows, const OperationSet& through) {
  OperationSet open{rows.size()};
  for (std::size_t index = 0; index < rows.size(); ++index) {
    open.insert(OperationId{index});
  }
  std::vector<std::size_t> cursors(rows.size());
  std::vector<OperationId> stack;
  for (std::size_t root = 0; root < rows.size(); ++root) {
    if (open.contains(OperationId{root})) {
      stack.emplace_back(root);
    }
    while (!stack.empty()) {
      const std::size_t top = stack.back().index();
      open.erase(stack.back());
      if (const auto next = rows[top].first_shared(open, cursors[top])) {
        stack.push_back(*next);
      } else {
        rows[top] |= beyond(rows[top], through, rows);
        stack.pop_back();
      }
    }
  }
  return rows;
}

template <class Predicate>
OperationSet operations_where(const Model& model, Predicate wanted) {
  OperationSet found{model.operations.size()};
  for (const OperationId id : model.operations.ids()) {
    if (wanted(model.operations[id])) {
      found.insert(id);
    }
  }
  return found;
}

} // namespace

ForcedOrder::ForcedOrder(const Model& model)
    : model_{model},
      sure_{closed(successors(model),
                   operations_where(model, [](const Operation& one) { return !one.route; }))},
      possible_{closed(sure_, operations_where(model, [](const Operation&) { return true; }))} {}

bool ForcedOrder::can_meet(OperationId one, OperationId other) const {
  const Operation& first = model_.operations[one];
  const Operation& second = model_.operations[other];
  return first.feature != second.feature || !first.route || !second.route ||
         first.route == second.route;
}

bool ForcedOrder::forces(OperationId first, OperationId second) const {
  if (!can_meet(first, second) || sure_[first.index()].contains(second)) {
    return true;
  }
  if (!possible_[first.index()].contains(second)) {
    return false;
  }
  Routes chosen(model_.features.size());
  for (const OperationId id : {first, second}) {
    if (const Operation& operation = model_.operations[id]; operation.route) {
      chosen[operation.feature.index()] = operation.route;
    }
  }
  int budget = most_route_choices;
  return always_has_path(first, second, chosen, budget);
}

/// Some chain of orders through operations that the chosen routes allow, or nothing.
std::vector<OperationId> ForcedOrder::path(OperationId first, OperationId second,
                                           const Routes& chosen) const {
  OperationSet open = operations_where(model_, [&](const Operation& operation) {
    return operation.route &&
           chosen[operation.feature.index()].value_or(*operation.route) == operation.route;
  });
  std::vector<OperationId> stack{first};
  while (!stack.empty() && !sure_[stack.back().index()].contains(second)) {
    std::size_t cursor = 0;
    if (const auto next = sure_[stack.back().index()].first_shared(open, cursor)) {
      open.erase(*next);
      if (possible_[next->index()].contains(second)) {
        stack.push_back(*next);
      }
    } else {
      stack.pop_back();
    }
  }
  return stack;
}

/// Tries each route of a feature that a path depends on.
bool ForcedOrder::always_has_path(OperationId first, OperationId second, Routes& chosen,
                                  int& budget) const {
  const std::vector<OperationId> chain = path(first, second, chosen);
  const auto undecided = std::ranges::find_if(chain, [&](OperationId id) {
    const Operation& operation = model_.operations[id];
    return operation.route && !chosen[operation.feature.index()];
  });
  if (undecided == chain.end()) {
    return !chain.empty();
  }
  const FeatureId feature = model_.operations[*undecided].feature;
  const bool always = std::ranges::all_of(model_.routes.ids(), [&](RouteId route) {
    if (model_.routes[route].feature != feature) {
      return true;
    }
    chosen[feature.index()] = route;
    --budget;
    return budget >= 0 && always_has_path(first, second, chosen, budget);
  });
  chosen[feature.index()].reset();
  return always;
}

std::vector<OperationId> ForcedOrder::next_after(OperationId first, const OperationSet& among,
                                                 const OperationSet& pivots) const {
  OperationSet direct = sure_[first.index()];
  direct -= beyond(direct, pivots, sure_);
  std::vector<OperationId> found;
  std::size_t cursor = 0;
  while (const auto next = direct.first_shared(among, cursor)) {
    direct.erase(*next);
    if (can_meet(first, *next)) {
      found.push_back(*next);
    }
  }
  return found;
}

} // namespace ppl::diff

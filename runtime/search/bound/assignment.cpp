#include "search/bound/potentials.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {
namespace {

Price cheapest_step(const Problem& problem, std::span<const PricedMode> from,
                    std::span<const PricedMode> to) {
  Price least = infinite;
  for (const PricedMode& next : to) {
    for (const PricedMode& mode : from) {
      least = std::min(least, problem.change(mode, next) + next.cost);
    }
  }
  return least;
}

/// The Hungarian method, by shortest augmenting paths. The duals are feasible at every moment.
class Assignment {
public:
  explicit Assignment(const Rows<Price>& prices)
      : prices_{prices}, size_{static_cast<Index>(prices.width())}, leave_(size_, 0),
        enter_(size_, infinite), row_of_(size_, no_index) {
    for (Index row = 0; row < size_; ++row) {
      for (Index column = 0; column < size_; ++column) {
        enter_[column] = std::min(enter_[column], prices[row][column]);
      }
    }
  }

  /// False if the row cannot be matched.
  bool match(Index row, Ticks& work) {
    std::vector<Price> distance(size_, infinite);
    std::vector<Index> came_from(size_, no_index);
    std::vector<Index> settled;
    std::vector<std::uint8_t> is_settled(size_, 0);
    Index column = no_index;
    Price reach = 0;
    // Dijkstra's search over reduced prices, through matched pairs, until a column is free.
    for (Index from = row; from != no_index; from = row_of_[column]) {
      Index nearest = no_index;
      for (Index to = 0; to < size_; ++to) {
        if (is_settled[to] != 0) {
          continue;
        }
        const Price through = reach + prices_[from][to] - leave_[from] - enter_[to];
        assert(from == row || prices_[from][to] == infinite || through >= reach);
        if (prices_[from][to] < infinite && through < distance[to]) {
          distance[to] = through;
          came_from[to] = column;
        }
        nearest = nearest == no_index || distance[to] < distance[nearest] ? to : nearest;
      }
      work += 2 * size_;
      if (distance[nearest] == infinite) {
        return false;
      }
      column = nearest;
      reach = distance[column];
      is_settled[column] = 1;
      settled.push_back(column);
    }
    // The duals move so that the path is tight, and no reduced price falls below 0.
    leave_[row] += reach;
    for (const Index seen : settled) {
      enter_[seen] -= reach - distance[seen];
      if (row_of_[seen] != no_index) {
        leave_[row_of_[seen]] += reach - distance[seen];
      }
    }
    // Each column on the path takes the row that led to it.
    for (; column != no_index; column = came_from[column]) {
      row_of_[column] = came_from[column] == no_index ? row : row_of_[came_from[column]];
    }
    return true;
  }

  [[nodiscard]] Potentials duals() const { return {.enter = enter_, .leave = leave_}; }

private:
  const Rows<Price>& prices_;
  Index size_;
  std::vector<Price> leave_;
  std::vector<Price> enter_;
  std::vector<Index> row_of_;
};

} // namespace

Rows<Price> step_prices(const Problem& problem) {
  const Rules& rules = problem.rules;
  const Op size = problem.size();
  const std::span outside{&problem.modes[problem.outside()], 1};
  Rows<Price> prices{size + 1, size + 1, infinite};
  for (Op op = 0; op < size; ++op) {
    const auto comes_with = [&](Op other) { return rules.routes.implies(op, other); };
    if (std::ranges::none_of(rules.order.predecessors[op], comes_with)) {
      prices[size][op] = cheapest_step(problem, outside, problem.modes_of(op));
    }
    if (std::ranges::none_of(rules.order.successors[op], comes_with)) {
      prices[op][size] = 0;
    }
    // An ancestor that is no predecessor has a mandatory operation between it and `op`.
    for (Op from = 0; from < size; ++from) {
      if (from != op && !rules.order.are_ordered(op, from) && !rules.routes.excludes(op, from)) {
        prices[from][op] = cheapest_step(problem, problem.modes_of(from), problem.modes_of(op));
      }
    }
    for (const Op from : rules.order.predecessors[op]) {
      prices[from][op] = cheapest_step(problem, problem.modes_of(from), problem.modes_of(op));
    }
  }
  return prices;
}

Ticks assignment_ticks(const Problem& problem) {
  const Ticks size = problem.size();
  const Ticks modes = problem.modes.size();
  return (2 * modes * modes) + (size * size * size / 8);
}

std::optional<Potentials> assignment(const Problem& problem, const Stop& stop, Ticks& work) {
  const Op size = problem.size();
  Rows<Price> prices = step_prices(problem);
  work += 2 * problem.modes.size() * problem.modes.size();
  // An optional operation stays out of the plan by following itself.
  for (Op op = 0; op < size; ++op) {
    prices[op][op] = problem.rules.routes.is_optional(op) ? 0 : infinite;
  }
  Assignment solver{prices};
  for (Index row = 0; row <= size; ++row) {
    if (stop.reached() || !solver.match(row, work)) {
      return std::nullopt;
    }
  }
  Potentials potentials = solver.duals();
  potentials.start = potentials.leave.back();
  potentials.total = potentials.enter.back();
  potentials.weigh(problem.rules);
  return potentials;
}

} // namespace ppl::search

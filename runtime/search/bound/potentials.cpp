#include "search/bound/potentials.hpp"

#include <algorithm>

namespace ppl::search {

void Potentials::weigh(const Rules& rules) {
  weight.clear();
  for (Op op = 0; op < rules.size(); ++op) {
    weight.push_back(enter[op] + leave[op]);
    total += rules.routes.is_optional(op) ? 0 : weight[op];
  }
  const auto weight_of = [&](Index route) {
    Price sum = 0;
    for (const Op op : rules.routes.list[route].ops) {
      sum += weight[op];
    }
    return sum;
  };
  // A heavier route gives the difference back on one of its operations.
  for (const auto& choice : rules.routes.choices) {
    const Price lightest = weight_of(std::ranges::min(choice, {}, weight_of));
    total += lightest;
    for (const Index route : choice) {
      weight[rules.routes.list[route].ops.front()] -= weight_of(route) - lightest;
    }
  }
}

Potentials cheapest_use(const Problem& problem) {
  Potentials potentials;
  potentials.leave.assign(problem.size(), 0);
  for (Op op = 0; op < problem.size(); ++op) {
    potentials.enter.push_back(problem.cheapest(op));
  }
  potentials.start = problem.size() == 0 ? 0 : infinite;
  for (ModeIndex mode = 0; mode < problem.outside(); ++mode) {
    potentials.start = std::min(potentials.start, problem.opening(problem.modes[mode]));
  }
  potentials.weigh(problem.rules);
  return potentials;
}

} // namespace ppl::search

// The best plan and the best bound, which all methods share.
#pragma once

#include "search/core/problem.hpp"
#include "search/core/stop.hpp"

#include <algorithm>
#include <functional>

namespace ppl::search {

/// Only the leading thread writes it, between turns. So what a method reads here never depends on
/// how fast another thread ran.
class Incumbent {
public:
  Incumbent(const Problem& problem, const Stop& stop, const SolveOptions& options)
      : problem_{problem}, stop_{stop}, report_{options.on_progress} {}

  [[nodiscard]] const Solution& solution() const { return best_; }
  [[nodiscard]] Price bound() const { return std::min(bound_, best_.cost); }

  /// The best plan is proved the cheapest, or it is proved that there is none.
  [[nodiscard]] bool is_proved() const { return bound_ >= best_.cost; }

  /// Takes the solution if it is better, and says whether it was.
  bool improve(const Solution& solution) {
    if (solution.cost >= best_.cost) {
      return false;
    }
    best_ = solution;
    report();
    return true;
  }

  /// No plan is cheaper than both this and the best.
  void raise_bound(Price bound) {
    if (bound > bound_) {
      bound_ = bound;
      report();
    }
  }

private:
  void report() const {
    if (report_ && bound() < infinite) {
      report_({.elapsed = stop_.elapsed(),
               .cost = best_.exists() ? std::optional{problem_.to_cost(best_.cost)} : std::nullopt,
               .bound = problem_.to_cost(bound())});
    }
  }

  const Problem& problem_;
  const Stop& stop_;
  const std::function<void(const Progress&)>& report_;
  Solution best_;
  Price bound_ = 0;
};

} // namespace ppl::search

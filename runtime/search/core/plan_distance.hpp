// How far a plan is from an earlier one, or from the order written. It only ever breaks ties.
#pragma once

#include "search/core/problem.hpp"
#include "search/tuning.hpp"

#include <vector>

namespace ppl::search {

/// The distance counts the pairs of operations that are the other way round, and the modes that
/// differ. Last of all it prefers the candidates that are written first.
class PlanDistance {
public:
  /// With an empty plan, the order written is the reference.
  PlanDistance(const Model& model, const Problem& problem, const Plan& reference);

  /// Above every plan's distance.
  [[nodiscard]] Price span() const { return span_; }

  [[nodiscard]] Price of(const Problem& problem, const Solution& solution) const;

  [[nodiscard]] Price of_mode(ModeIndex mode) const { return of_mode_[mode]; }

  /// Of doing `op` while all but the `closed` operations are still to come.
  [[nodiscard]] Price of_jump(Op op, ConstBits closed) const {
    return tuning::ties::per_pair * static_cast<Price>(count_outside(earlier_[op], closed));
  }

private:
  BitRows earlier_;  ///< By operation: those that the reference has before it.
  Positions places_; ///< In the reference.
  std::vector<Price> of_mode_;
  Price span_ = 1;
};

} // namespace ppl::search

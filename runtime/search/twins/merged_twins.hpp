// A smaller model in which each set of twins is one operation, and the way back from its plans.
#pragma once

#include "search/core/problem.hpp"

#include <optional>
#include <vector>

namespace ppl::search {

struct MergedTwins {
  /// Its cheapest plan costs the same as the original's. It has no names, and its lot is one piece
  /// that stands for the original lot. It may have twins again.
  Model model;

  /// By the original's operation: the one that stands for it, if any plan can hold it,
  std::vector<std::optional<OperationId>> merged_into;
  std::vector<bool> is_leader; ///< and whether that one takes its place in a plan.

  /// Keeps the leaders' steps. A legal plan in the problem's modes stays legal.
  [[nodiscard]] Plan shrink(const Plan& plan) const;

  /// An order for the original that allows a plan of the same cost. Twins stand side by side, as
  /// `reference` has them or else as written.
  [[nodiscard]] Ops expand(const Model& original, const Problem& problem, const Plan& plan,
                           const Plan& reference) const;
};

/// Nothing if the problem has no twins, or too few to repay compiling it again.
[[nodiscard]] std::optional<MergedTwins> merge_twins(const Model& model, const Problem& problem);

} // namespace ppl::search

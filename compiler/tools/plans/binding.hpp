// Looks up the names of a .plan file in a model.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "ppl/plan.hpp"
#include "syntax/plan_tree.hpp"

#include <optional>
#include <vector>

namespace ppl::plans {

/// Where a step is written.
struct StepSource {
  const syntax::PlanSetup* block = nullptr;
  const syntax::PlanStep* step = nullptr;
};

/// Points into the tree that it was bound from.
struct BoundPlan {
  /// An unknown operation is left out. An unknown machine, tool or setup is an id that the model
  /// does not have, so that the step's place in the order can still be judged.
  Plan plan;
  std::vector<StepSource> sources; ///< One for each step.
  std::vector<Diagnostic> unknown_names;
};

/// What the `lot` line says.
[[nodiscard]] std::optional<Lot> lot_of(const syntax::PlanTree& tree);

[[nodiscard]] BoundPlan bind(const syntax::PlanTree& tree, const Model& model);

/// A plan that a search can start from: each operation once, in the mode that keeps the most of
/// what was written. It may lack operations or break rules.
[[nodiscard]] Plan salvage(const BoundPlan& bound, const Model& model);

} // namespace ppl::plans

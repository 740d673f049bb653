// Checks a .plan file against its part, and puts each fault at its line in both.
#pragma once

#include "analysis/compilation.hpp"
#include "lock/binding.hpp"

namespace ppl::lock {

/// `compilation` is the model's source, or an empty one for a compiled model. The faults of the
/// result include the unknown names. A stale `cost` line is a warning in the sink.
[[nodiscard]] Evaluation check_plan(const syntax::PlanTree& tree, const BoundPlan& bound,
                                    const Model& model, const analysis::Compilation& compilation,
                                    DiagnosticSink& sink);

} // namespace ppl::lock

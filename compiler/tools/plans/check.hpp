// Checks a .plan file against its part, and puts each fault at its line in both.
#pragma once

#include "resolve/compilation.hpp"
#include "tools/plans/binding.hpp"

namespace ppl::plans {

/// `compilation` is the model's source, or an empty one for a compiled model. The faults of the
/// result include the unknown names. A stale `cost` line is a warning in the sink.
[[nodiscard]] Evaluation check_plan(const syntax::PlanTree& tree, const BoundPlan& bound,
                                    const Model& model, const frontend::Compilation& compilation,
                                    DiagnosticSink& sink);

} // namespace ppl::plans

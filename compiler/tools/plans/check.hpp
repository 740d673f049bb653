// Checks a .plan file against its part, and puts each fault at its line in both.
#pragma once

#include "ppl/solve.hpp"
#include "resolve/compilation.hpp"
#include "tools/plans/binding.hpp"

namespace ppl::plans {

/// `compilation` is the model's source, or an empty one for a compiled model. The faults of the
/// result include the unknown names. A stale `cost` line is a warning in the sink, which says if
/// `given_lot`, from the command line, is the cause.
[[nodiscard]] Evaluation check_plan(const syntax::PlanTree& tree, const BoundPlan& bound,
                                    const Model& model, const frontend::Compilation& compilation,
                                    DiagnosticSink& sink, std::optional<Lot> given_lot = {});

/// `pump.plan: legal, cost 264`, and how that compares with the `best` that a search found.
[[nodiscard]] std::string summary_line(const std::string& plan, const Model& model,
                                       const Evaluation& evaluation, const Result* best);

} // namespace ppl::plans

// The cheapest plan of a tiny model by plain enumeration: the oracle for every solver.
#pragma once

#include "ppl/plan.hpp"

#include <functional>
#include <optional>

namespace ppl::testing {

/// Visits every legal plan with its cost. The work grows as orders times modes^operations.
void for_each_plan(const Model& model, const std::function<void(const Plan&, Cost)>& visit);

/// Nothing if the model has no plan. It skips a plan whose first steps already cost too much.
[[nodiscard]] std::optional<Plan> cheapest_plan(const Model& model);
[[nodiscard]] std::optional<Cost> cheapest_cost(const Model& model);

} // namespace ppl::testing

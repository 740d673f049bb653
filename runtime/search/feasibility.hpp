// Whether a model has any plan, whatever it costs.
#pragma once

#include "ppl/model.hpp"
#include "ppl/plan.hpp"
#include "search/core/stop.hpp"

#include <cstdint>

namespace ppl::search {

enum class Feasibility : std::uint8_t { has_plan, no_plan, undecided };

struct FeasibilityResult {
  Feasibility answer = Feasibility::undecided;
  Plan witness; ///< A legal plan, if there is one.
};

/// Takes about linear time unless same-setup rules and routes entangle. Then it searches, and
/// gives up after a counted amount of work. Both `has_plan` and `no_plan` are proved. The
/// witness keeps what it can of the routes and the order of `near`, which need not be legal.
[[nodiscard]] FeasibilityResult decide_feasibility(const Model& model, const Stop& stop = {},
                                                   const Plan& near = {});

} // namespace ppl::search

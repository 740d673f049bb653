// Whether a model has any plan, whatever it costs.
#pragma once

#include "ppl/model.hpp"
#include "ppl/plan.hpp"
#include "search/core/stop.hpp"
#include "search/tuning.hpp"

#include <cstdint>

namespace ppl::search {

enum class Feasibility : std::uint8_t { has_plan, no_plan, undecided };

struct FeasibilityResult {
  Feasibility answer = Feasibility::undecided;
  Plan witness; ///< A legal plan, if there is one.
};

/// The work that one decision may take.
class FeasibilityBudget {
public:
  FeasibilityBudget(const Stop& stop, Ticks limit) : stop_{stop}, limit_{limit} {}

  void spend(Ticks ticks) { work_ += ticks; }
  [[nodiscard]] bool is_spent() const {
    return work_ > limit_ || (work_ > tuning::limits::feasibility_before_stop && stop_.reached());
  }

  /// A first try is not cut short by a stop or a lower limit, but only by this.
  [[nodiscard]] bool is_exhausted() const { return work_ > tuning::limits::feasibility; }

private:
  const Stop& stop_;
  Ticks limit_;
  Ticks work_ = 0;
};

/// Takes about linear time unless routes entangle with same-setup or fixture rules, or fixtures
/// with each other. Then it searches, and gives up after a counted amount of work. Both `has_plan`
/// and `no_plan` are proved. The witness keeps what it can of the routes and the order of `near`,
/// which need not be legal.
[[nodiscard]] FeasibilityResult decide_feasibility(const Model& model, const Stop& stop = {},
                                                   const Plan& near = {});

} // namespace ppl::search

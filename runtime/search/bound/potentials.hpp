// Lower bounds that are a sum over the operations still to do.
#pragma once

#include "search/core/problem.hpp"
#include "search/core/stop.hpp"

#include <optional>
#include <vector>

namespace ppl::search {

/// After some steps, the last of them `op`, the rest of a plan costs at least
/// `total - (the weights of the steps) + leave[op]`.
struct Potentials {
  std::vector<Price> weight;
  std::vector<Price> enter; ///< A step to b from a costs at least `leave[a] + enter[b]`.
  std::vector<Price> leave;
  Price total = 0;
  Price start = 0; ///< `leave` of the outside.

  [[nodiscard]] Price bound() const { return total + start; }

  /// Fills in `weight` and adds it to `total`. Each route of a feature weighs as much as the
  /// lightest, so the sum does not depend on the choice.
  void weigh(const Rules& rules);
};

/// Every operation at its cheapest.
[[nodiscard]] Potentials cheapest_use(const Problem& problem);

/// The duals of the assignment problem: every operation has one step before it and one after, but
/// loops are allowed. Strong where transfer prices dominate. Nothing if stopped.
[[nodiscard]] std::optional<Potentials> assignment(const Problem& problem, const Stop& stop,
                                                   Ticks& work);

/// About what `assignment` would take.
[[nodiscard]] Ticks assignment_ticks(const Problem& problem);

/// The cheapest way to do `next` straight after `op`, or `infinite` if the order forbids that.
/// Operation number `size()` is the outside.
[[nodiscard]] Rows<Price> step_prices(const Problem& problem);

} // namespace ppl::search

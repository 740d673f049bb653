// Narrows a part that has no plan down to a few statements that leave none.
#pragma once

#include "lower/selection.hpp"
#include "resolve/part.hpp"

#include <optional>
#include <stop_token>
#include <vector>

namespace ppl::frontend {

/// With only these rules and outages there is no plan, and with any one fewer there is.
struct Conflict {
  std::vector<RuleId> rules; ///< One for each statement, or for each feature's written order.
  std::vector<Outage> outages;

  /// Those whose candidates matter: there would be a plan if one could be cut in any setup.
  std::vector<OperationId> operations;

  /// False if the search ran out of work, so that some statements may be needless.
  bool is_minimal = true;
};

/// Drops the soft pairs and transfer prices, which have no say in whether there is a plan.
[[nodiscard]] Model without_prices(Model model);

/// Nothing, unless it is proved that the selection has no plan, or none with `route`.
[[nodiscard]] std::optional<Conflict> find_conflict(const Part& part, const Selection& selection,
                                                    std::optional<RouteId> route = std::nullopt,
                                                    const std::stop_token& stop = {});

} // namespace ppl::frontend

// One round of the search for the plan that an editor shows. It shares nothing that changes, so any
// thread may run it.
#pragma once

#include "lsp/workspace.hpp"
#include "report/summary.hpp"

namespace ppl::lsp {

/// The first two rounds are timed, so that there is soon something to show. The last does the
/// counted work of `ppl solve`, and so ends with the same plan.
enum class Round : std::uint8_t { quick, longer, last, none };

/// The best that is known of one part or scenario.
struct LivePlan : report::Solved {
  Round next = Round::quick;
  std::optional<std::string> saved; ///< The text of the plan file that it is compared with.
  std::string verdict;
  std::string comparison; ///< Empty if there is nothing to compare.
};

[[nodiscard]] SolveOptions limits_of(Round round);

/// Where a saved plan would be: `pump.plan`, or for a scenario, `pump.breakdown.plan`.
[[nodiscard]] std::string saved_plan_path(const Unit& unit, std::string_view scenario);

struct LiveSearch {
  std::shared_ptr<const Unit> unit; ///< A part with no errors.
  std::string scenario;             ///< Empty for the part itself.
  std::optional<std::string> saved;

  /// After the last round, whether of this text or of an earlier one.
  std::shared_ptr<const LivePlan> plan;
  bool plan_is_current = false;
  std::stop_token stop;

  [[nodiscard]] Round next_round() const { return plan_is_current ? plan->next : Round::quick; }

  /// The next `plan`. An edit that leaves the model as it was gets the old one back, with no
  /// search.
  [[nodiscard]] std::shared_ptr<const LivePlan>
      run(SolveOptions (*limits)(Round) = limits_of) const;
};

} // namespace ppl::lsp

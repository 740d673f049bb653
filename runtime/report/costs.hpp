// How a plan's cost is put to people.
//
// A soft rule's penalty steers the search, but nobody pays it. So a part with a currency or a lot
// shows it apart from money. With neither, costs are scores, and one total is all there is.
#pragma once

#include "ppl/model.hpp"
#include "ppl/plan.hpp"
#include "ppl/solve.hpp"
#include "report/table.hpp"

#include <array>
#include <string>
#include <string_view>

namespace ppl::report {

struct CostTerm {
  std::string_view key; ///< In JSON.
  std::string_view title;
  Cost Breakdown::* cost;
  std::size_t Counts::* count; ///< Null for a term that every step pays.
  std::string_view count_key;
};

inline constexpr std::array<CostTerm, 6> cost_terms{{
    {"machine", "Machine use", &Breakdown::machine, nullptr, ""},
    {"tool", "Tool use", &Breakdown::tool, nullptr, ""},
    {"machine_change", "Machine changes", &Breakdown::machine_change, &Counts::machine_changes,
     "machine_changes"},
    {"tool_change", "Tool changes", &Breakdown::tool_change, &Counts::tool_changes, "tool_changes"},
    {"setup", "Setups", &Breakdown::setup, &Counts::setups, "setups"},
    {"violation", "Broken soft rules", &Breakdown::violation, &Counts::violations, "violations"},
}};

/// Every text is raw. With no arguments, amounts are exact and hold their penalties.
struct CostStyle {
  std::string currency;
  Lot lot;
  bool apart = false;         ///< Penalties are kept out of the price.
  bool has_penalties = false; ///< They are apart, and some plan may have them.

  CostStyle() = default;
  explicit CostStyle(const Model& model);

  [[nodiscard]] Cost price(const Evaluation& evaluation) const;
  [[nodiscard]] Cost penalties(const Evaluation& evaluation) const;

  [[nodiscard]] std::string amount(Cost cost) const;
  [[nodiscard]] std::string each(Cost cost) const { return amount(cost / lot); }
  [[nodiscard]] std::string term(const CostTerm& which, const Evaluation& evaluation) const;

  /// It holds penalties, as the search's costs do.
  [[nodiscard]] std::string bound(const Result& result) const;

  /// `2422`, or `€1100.33 for a lot of 50 (€22.01 a piece) plus 25 in soft penalties`
  [[nodiscard]] std::string phrase(const Evaluation& evaluation) const;
};

/// How far the cost may be above the best, rounded up so that only a proof shows `0%`.
[[nodiscard]] std::string gap(const Result& result);

/// What the status proves: `no plan is cheaper`.
[[nodiscard]] std::string proof(const CostStyle& style, const Result& result);

/// `Cost 2422, optimal: no plan is cheaper`, or `No plan keeps every rule`.
[[nodiscard]] std::string verdict(const Model& model, const Result& result);

/// A row for each term, and the total. Penalties that are apart come after it.
[[nodiscard]] Grid cost_grid(const Model& model, const Evaluation& evaluation);

[[nodiscard]] Grid violation_grid(const Model& model, const Evaluation& evaluation);

} // namespace ppl::report

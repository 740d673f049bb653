// The phrases and tables that the text and HTML reports share.
#pragma once

#include "ppl/model.hpp"
#include "ppl/solve.hpp"
#include "report/setups.hpp"
#include "report/table.hpp"

#include <array>
#include <span>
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

/// `M2 (Drill press)`, or the name alone.
template <class Item>
[[nodiscard]] std::string described(const Item& item) {
  return item.description.empty() ? item.name : item.name + " (" + item.description + ")";
}

/// The scenario's name; `(base)` for the part itself, which no scenario can be called.
[[nodiscard]] std::string scenario_label(const std::optional<std::string>& scenario);

/// `Scenario breakdown, without M2`, or nothing for the part as it is.
[[nodiscard]] std::string conditions(const Model& model);

/// How far the cost may be above the best, rounded up so that only a proof shows `0%`.
[[nodiscard]] std::string gap(const Result& result);

/// What the status proves: `no plan is cheaper`.
[[nodiscard]] std::string proof(const Result& result);

/// `Cost 2422, optimal: no plan is cheaper`
[[nodiscard]] std::string verdict(const Result& result);

/// The part's name and its conditions, each on a line, escaped for a terminal.
[[nodiscard]] std::string title_lines(const Model& model);

/// `from +z` or `fixture top`
[[nodiscard]] std::string clamping(const Model& model, const SheetSetup& setup);

/// One row for each step. Columns that say nothing about this plan are left out.
[[nodiscard]] Grid step_grid(const Model& model, std::span<const SheetSetup> setups);

[[nodiscard]] Grid violation_grid(const Model& model, const Evaluation& evaluation);

} // namespace ppl::report

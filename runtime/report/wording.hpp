// The phrases and tables that the text and HTML reports share. Text is raw, unless it says not.
#pragma once

#include "ppl/model.hpp"
#include "report/costs.hpp"
#include "report/setups.hpp"
#include "report/table.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace ppl::report {

/// `M2 (Drill press)`, or the name alone.
template <class Item>
[[nodiscard]] std::string described(const Item& item) {
  return item.description.empty() ? item.name : item.name + " (" + item.description + ")";
}

/// The scenario's name; `(base)` for the part itself, which no scenario can be called.
[[nodiscard]] std::string scenario_label(const std::optional<std::string>& scenario);

/// `Scenario breakdown, without M2`, or nothing for the part as it is.
[[nodiscard]] std::string conditions(const Model& model);

/// The part's name and its conditions, each on a line, escaped for a terminal.
[[nodiscard]] std::string title_lines(const Model& model);

/// `from +z`, `fixture top (Soft jaws)`, or nothing if any direction would do.
[[nodiscard]] std::string clamping(const Model& model, const SheetSetup& setup);

/// `vmc (3-axis mill), from +z`
[[nodiscard]] std::string setup_title(const Model& model, const SheetSetup& setup);

/// `setup 15 min, run 45 s a piece, wait 3 d`, without those that take no time.
[[nodiscard]] std::string times_phrase(const ShopTimes& times);

/// What the setup makes, for its line of the router: at most that many features, by description.
[[nodiscard]] std::string work_summary(const Model& model, const SheetSetup& setup,
                                       std::size_t most);

/// `1-4, 7`, for rising numbers. A long list is cut short, and says so.
[[nodiscard]] std::string number_ranges(std::span<const std::size_t> numbers);

enum class StepTimes : std::uint8_t { exact_minutes, with_units };

/// Where narrow, one column says what is done to which feature.
enum class StepColumns : std::uint8_t { wide, narrow };

/// One row for each step. Columns that say nothing about these setups are left out.
[[nodiscard]] Grid step_grid(const Model& model, std::span<const SheetSetup> setups,
                             StepTimes style, StepColumns columns = StepColumns::wide);

/// A tool of one setup.
struct ToolUse {
  const Tool* tool = nullptr;
  std::vector<std::size_t> steps;
  Minutes time;
};

/// In the order of first use, and without `none`.
[[nodiscard]] std::vector<ToolUse> tools_of(const Model& model, const SheetSetup& setup);

} // namespace ppl::report

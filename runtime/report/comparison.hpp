// A comparison as a table, as JSON, and as convergence curves in CSV and HTML.
#pragma once

#include "population/comparison.hpp"
#include "report/table.hpp"

#include <string>
#include <string_view>

namespace ppl::report {

using population::Comparison;

/// One row for each algorithm.
[[nodiscard]] Grid summary_grid(const Comparison& comparison, std::string_view currency);

/// What the hits and the gap are measured against.
[[nodiscard]] std::string yardstick(const Model& model, const Comparison& comparison);

[[nodiscard]] std::string comparison_text(const Model& model, const Comparison& comparison);
[[nodiscard]] std::string comparison_json(const Model& model, const Comparison& comparison);
[[nodiscard]] std::string comparison_csv(const Comparison& comparison);
[[nodiscard]] std::string comparison_html(const Model& model, const Comparison& comparison);

} // namespace ppl::report

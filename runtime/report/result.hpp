// One result in each format of `ppl solve` and `ppl verify`. Every text ends in a line end.
#pragma once

#include "ppl/model.hpp"
#include "ppl/plan.hpp"
#include "ppl/solve.hpp"

#include <string>
#include <string_view>

namespace ppl::report {

/// The `format` field of all the JSON here.
inline constexpr int result_format_version = 1;

/// The sheet for the shop: status, setups with their steps, costs and broken soft rules.
/// A result with no plan gets its heading and status alone.
[[nodiscard]] std::string routing_sheet(const Model& model, const Result& result);

/// One line of JSON, so also one record of JSON Lines. A `file` adds the field of that name.
[[nodiscard]] std::string result_json(const Model& model, const Result& result,
                                      std::string_view file = {});

/// One row for each step, for a spreadsheet.
[[nodiscard]] std::string plan_csv(const Model& model, const Result& result);

/// One row for each setup, for an ERP system. `ppl import` reads it.
[[nodiscard]] std::string router_csv(const Model& model, const Result& result);

/// The six cost terms of a legal plan, their total, and its broken soft rules.
[[nodiscard]] std::string cost_sheet(const Model& model, const Evaluation& evaluation);

/// One line of JSON: `valid`, then the price or the `faults`. `best` is the result of a search for
/// a better plan, and adds `best` (its `status`, `cost` and `bound`) and `saving`.
[[nodiscard]] std::string evaluation_json(const Model& model, const Evaluation& evaluation,
                                          const Result* best = nullptr, std::string_view file = {});

} // namespace ppl::report

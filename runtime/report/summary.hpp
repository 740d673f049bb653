// Several results side by side: the scenarios of a part, a catalogue, or resources taken away.
#pragma once

#include "ppl/model.hpp"
#include "ppl/solve.hpp"
#include "report/costs.hpp"
#include "report/table.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ppl::report {

struct Solved {
  Model model;
  Result result;
};

/// A script gets exact costs with their penalties in, and the same columns whatever the part.
enum class Reader : std::uint8_t { person, script };

/// One row for each scenario, with its status, cost, bound and six terms.
[[nodiscard]] Grid scenario_grid(std::span<const Solved> scenarios, Reader reader);

/// The part's name over `scenario_grid`.
[[nodiscard]] std::string scenario_sheet(std::span<const Solved> scenarios);

/// What a catalogue keeps of one part in one scenario.
struct CatalogueRow {
  std::string file;
  std::string part;
  std::optional<std::string> scenario;
  std::optional<Result> result; ///< None if the file has errors.
  CostStyle style;
};

[[nodiscard]] Grid catalogue_grid(std::span<const CatalogueRow> rows, Reader reader);

/// The JSON Lines record of a file that has errors: its `status` is `error`.
[[nodiscard]] std::string error_json(std::string_view file, std::string_view message);

/// What happens when one resource that the best plan uses is taken away.
struct Outage {
  std::string resource;
  std::string description;
  Result result;
  std::vector<std::string> impossible; ///< See `impossible_operations`.
};

/// The operations that leave a model with no plan because they have no mode. One in a route counts
/// only if every route of its feature has one.
[[nodiscard]] std::vector<std::string> impossible_operations(const Model& model);

[[nodiscard]] Grid outage_grid(const Solved& base, std::span<const Outage> outages, Reader reader);

/// `outage_grid` under the best plan's cost, with unproved figures marked.
[[nodiscard]] std::string outage_sheet(const Solved& base, std::span<const Outage> outages);

/// One line of JSON: the base's `status`, `cost` and `bound`, and a record in `each_without`.
[[nodiscard]] std::string outage_json(const Solved& base, std::span<const Outage> outages);

} // namespace ppl::report

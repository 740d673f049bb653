// A plan, and the one plain evaluator that says whether it is legal and what it costs.
#pragma once

#include "ppl/model.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ppl {

struct Step {
  OperationId operation;
  MachineId machine;
  ToolId tool;
  SetupId setup;

  friend bool operator==(const Step&, const Step&) = default;
};

struct Plan {
  std::vector<Step> steps;

  friend bool operator==(const Plan&, const Plan&) = default;
};

/// The six weighted terms of a plan's cost. In an `Evaluation` they are for the whole lot.
struct Breakdown {
  Cost machine;
  Cost tool;
  Cost machine_change;
  Cost tool_change;
  Cost setup;
  Cost violation;

  [[nodiscard]] Cost total() const {
    return machine + tool + machine_change + tool_change + setup + violation;
  }
};

struct Counts {
  std::size_t machine_changes = 0;
  std::size_t tool_changes = 0;
  std::size_t setups = 0;
  std::size_t violations = 0;
};

enum class FaultKind : std::uint8_t {
  unknown_id,         ///< A step holds an id that the model does not have.
  missing_operation,  ///< In no route, or in the chosen one, and not in the plan.
  repeated_operation, ///< `other_step` is its first use.
  missing_route,      ///< No route of `operation`'s feature is in the plan.
  mixed_routes,       ///< `other_step` is in another route of the same feature.
  illegal_mode,       ///< The step is no mode of its operation, or its fixture cannot be used.
  broken_order,       ///< `step` comes before `other_step`, which a rule puts first.
  split_setup,        ///< `step` is not in the setup of `other_step`, as a rule demands.
};

/// One reason why a plan is illegal. Steps count from 0.
struct Fault {
  FaultKind kind = FaultKind::unknown_id;
  std::string message;
  std::optional<std::size_t> step;
  std::optional<std::size_t> other_step;
  std::optional<OperationId> operation;
  Origin origin = Origin::none; ///< The rule that is broken, or else the operation.
  std::string because;
};

/// A plan's faults, or if it has none, its price.
struct Evaluation {
  std::vector<Fault> faults;
  Breakdown breakdown;
  Counts counts;
  std::vector<SoftPairId> violations;

  [[nodiscard]] bool legal() const { return faults.empty(); }
  [[nodiscard]] Cost cost() const { return breakdown.total(); }
};

/// Checks any plan against a valid model, and prices it if it is legal. Throws ModelError if the
/// check needs an id of the model that leads nowhere.
[[nodiscard]] Evaluation verify(const Model& model, const Plan& plan);

/// A plan costs `per_lot + lot * per_piece`, whatever the lot.
struct LotCost {
  Breakdown per_lot;
  Breakdown per_piece;

  /// The terms for a whole lot.
  [[nodiscard]] Breakdown at(Lot lot) const;
};

/// The model must be valid. Throws std::invalid_argument if the plan is not legal.
[[nodiscard]] LotCost lot_cost(const Model& model, const Plan& plan);

/// The mode that a step uses, or null if its operation has no such mode.
[[nodiscard]] const Mode* find_mode(const Model& model, const Step& step);

} // namespace ppl

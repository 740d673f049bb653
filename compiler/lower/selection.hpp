// Which scenario to plan and what else to do without, and the conditions that then hold.
#pragma once

#include "resolve/part.hpp"

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace ppl::frontend {

/// `Selection{}` is the part itself.
struct Selection {
  std::optional<ScenarioId> scenario;
  std::vector<SymbolId> without; ///< Machines, tools, and groups of either.
  std::optional<Lot> lot{};      ///< In place of the part's or the scenario's.
};

/// Names a scenario or resource that the part does not have, or a lot that is out of range.
class SelectionError : public std::invalid_argument {
public:
  using std::invalid_argument::invalid_argument;
};

/// It is the lot that is wrong, and not a name.
class LotError : public SelectionError {
public:
  using SelectionError::SelectionError;
};

/// Each of these throws SelectionError.
[[nodiscard]] ScenarioId scenario_named(const Part& part, std::string_view name);
[[nodiscard]] SymbolId resource_named(const Part& part, std::string_view name);
[[nodiscard]] Selection select(const Part& part, const std::optional<std::string>& scenario,
                               const std::vector<std::string>& without = {},
                               std::optional<Lot> lot = {});

/// The part's own conditions, then those of each scenario down to the selected one.
[[nodiscard]] std::vector<const Conditions*> layers(const Part& part, const Selection& selection);

/// What holds under a selection. Prices are as written, with no weight applied.
[[nodiscard]] Settings costs_in(const Part& part, const Selection& selection);
[[nodiscard]] Settings weights_in(const Part& part, const Selection& selection);
[[nodiscard]] Lot lot_in(const Part& part, const Selection& selection);
[[nodiscard]] std::string_view currency_in(const Part& part, const Selection& selection);
[[nodiscard]] std::vector<TransferPrice> transfers_in(const Part& part, const Selection& selection);
[[nodiscard]] std::vector<RuleId> rules_in(const Part& part, const Selection& selection);
[[nodiscard]] std::vector<Outage> outages_in(const Part& part, const Selection& selection);

/// The machines and tools that a set of outages leaves.
class Availability {
public:
  Availability(const Part& part, const std::vector<Outage>& outages);

  /// The first statement that takes it away, if any does.
  [[nodiscard]] const std::optional<Span>& outage(MachineId id) const { return machines_[id]; }
  [[nodiscard]] const std::optional<Span>& outage(ToolId id) const { return tools_[id]; }

  [[nodiscard]] bool allows(const Pairing& pairing) const {
    return !machines_[pairing.machine] && !tools_[pairing.tool];
  }

  /// Whether the operation has a mode left.
  [[nodiscard]] bool allows(const OperationDecl& operation) const;

private:
  ById<MachineId, std::optional<Span>> machines_;
  ById<ToolId, std::optional<Span>> tools_;
};

} // namespace ppl::frontend

// Refuses a part whose most expensive plan could not be summed exactly.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "lower/pricing.hpp"

#include <array>
#include <optional>
#include <utility>
#include <vector>

namespace ppl::frontend {

/// Sums up the part once, so that each scenario is checked in next to no time.
class OverflowCheck {
public:
  /// It leaves out the machines and tools that are unavailable under `base`.
  explicit OverflowCheck(const Part& part, const Selection& base = {});

  /// The error, if the most expensive or the longest conceivable plan is past the limit.
  [[nodiscard]] std::optional<Diagnostic> run(const Selection& selection) const;

private:
  /// A sum, and the statement that adds most to it.
  struct Total {
    Charge sum;
    Charge largest;
    Span place;

    void add(Charge charge, Span span);
    void add(const Total& other);
    [[nodiscard]] Total times(std::size_t count) const;
  };

  /// The prices that machines and fixtures have for `setup`, `load` or `tool_change`.
  struct Changes {
    Total cost;
    Total time;

    void add(const syntax::Setting* price, const Settings& machine);
  };

  struct Layer {
    Total transfers;
    Total penalties;
    std::size_t unpriced_pairs = 0;
  };

  /// Times are summed as charges too, at 1 a minute.
  struct Worst {
    std::array<std::pair<Key, Total>, 6> terms;
    Total time;
  };

  void add_operation(const OperationDecl& operation);
  [[nodiscard]] Layer layer_of(const Conditions& conditions) const;
  [[nodiscard]] Layer layers_down_to(std::optional<ScenarioId> scenario) const;
  [[nodiscard]] Changes at_every_step(Changes own, const syntax::Setting* general) const;
  [[nodiscard]] Worst worst_plan(const Selection& selection, const Settings& costs,
                                 std::size_t lot) const;
  [[nodiscard]] std::optional<Diagnostic> judge(const Selection& selection) const;

  const Part& part_;
  std::vector<Outage> outages_;
  Availability available_{part_, outages_};
  Total machines_;
  Total tools_;
  Total preparations_;
  Total piece_minutes_;
  Total lot_minutes_;
  Changes setups_;
  Changes loads_;
  Changes tool_changes_;
  Settings highest_rate_; ///< Of the machine on which time costs the most.
  Layer own_;
  ById<ScenarioId, Layer> scenarios_;
};

} // namespace ppl::frontend

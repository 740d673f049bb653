// Refuses a part whose most expensive plan could not be summed exactly.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "lower/pricing.hpp"

#include <array>
#include <optional>
#include <utility>

namespace ppl::frontend {

/// Sums up the part once, so that each scenario is checked in next to no time.
class OverflowCheck {
public:
  explicit OverflowCheck(const Part& part);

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
  };

  struct Layer {
    Total transfers;
    Total penalties;
    std::size_t unpriced_pairs = 0;
  };

  using Terms = std::array<std::pair<Key, Total>, 6>;

  void add_operation(const OperationDecl& operation);
  [[nodiscard]] Layer layer_of(const Conditions& conditions) const;
  [[nodiscard]] Layer layers_down_to(std::optional<ScenarioId> scenario) const;
  [[nodiscard]] Terms most_expensive_plan(const Selection& selection, const Settings& costs) const;

  const Part& part_;
  Total machines_;
  Total tools_;
  Total minutes_;
  Total setups_;
  Total tool_changes_;
  Layer own_;
  ById<ScenarioId, Layer> scenarios_;
};

} // namespace ppl::frontend

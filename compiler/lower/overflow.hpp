// Refuses a part whose dearest plan could not be summed exactly.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "lower/pricing.hpp"

#include <map>
#include <optional>

namespace ppl::frontend {

/// Sums up the part once, so that each scenario is checked in next to no time.
class OverflowCheck {
public:
  explicit OverflowCheck(const Part& part);

  /// The error, if the dearest or the longest conceivable plan is past the limit.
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

  void add_operation(const OperationDecl& operation);
  void add_layer(const Conditions& conditions);
  [[nodiscard]] std::map<Key, Total> dearest_plan(const Selection& selection,
                                                  const Settings& costs) const;

  const Part& part_;
  Total machines_;
  Total tools_;
  Total minutes_;
  Total setups_;
  Total tool_changes_;
  std::map<const Conditions*, Layer> layers_;
};

} // namespace ppl::frontend

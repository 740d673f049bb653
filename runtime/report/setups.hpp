// A legal plan as the shop reads it: numbered setups, each with its steps and what they pay.
#pragma once

#include "ppl/model.hpp"
#include "ppl/plan.hpp"

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace ppl::report {

/// Points into the model.
struct SheetStep {
  std::size_t number = 0; ///< From 1, through the whole plan.
  OperationId id;
  const Operation* operation = nullptr;
  const Mode* mode = nullptr;
  const Direction* direction = nullptr; ///< Null if any would do.
  Breakdown charges; ///< A broken soft rule is charged to the last step that comes too late.
  bool changes_tool = false;
  bool feature_spans_setups = false;
};

/// Only what the part gives as a duration takes time.
struct ShopTimes {
  Minutes cutting; ///< The operations' own times, for one piece.
  Minutes run;     ///< For one piece: cutting, loading and changing tools.
  Minutes setup;   ///< Once a lot: setting up and preparing.
  Minutes wait;

  ShopTimes& operator+=(const ShopTimes& more);

  [[nodiscard]] Minutes work(Lot lot) const { return setup + lot * run; }

  /// The lot moves as one, round the clock, and meets no queue.
  [[nodiscard]] Minutes lead(Lot lot) const { return work(lot) + wait; }
};

struct SheetSetup {
  std::size_t number = 0; ///< From 1.
  MachineId machine;
  SetupId setup;
  std::vector<SheetStep> steps;
  ShopTimes times;
  bool in_fixture = false; ///< If not, the setup is a direction.

  /// On the router. The gaps leave room for lines that the shop adds.
  [[nodiscard]] std::size_t sequence() const { return 10 * number; }
};

[[nodiscard]] std::vector<SheetSetup> setups_of(const Model& model, const Plan& plan,
                                                const std::vector<SoftPairId>& violations = {});

[[nodiscard]] ShopTimes total_times(std::span<const SheetSetup> setups);

/// The name of its fixture or direction. Empty if it has no fixture, and any direction would do.
[[nodiscard]] std::string clamping_name(const Model& model, const SheetSetup& setup);

} // namespace ppl::report

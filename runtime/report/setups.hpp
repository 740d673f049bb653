// A legal plan as the shop reads it: numbered setups, each with its steps and what they pay.
#pragma once

#include "ppl/model.hpp"
#include "ppl/plan.hpp"

#include <cstddef>
#include <vector>

namespace ppl::report {

/// Points into the model.
struct SheetStep {
  std::size_t number = 0; ///< From 1, through the whole plan.
  const Operation* operation = nullptr;
  const Mode* mode = nullptr;
  Breakdown charges; ///< A broken soft rule is charged to the last step that comes too late.
  bool changes_tool = false;
};

struct SheetSetup {
  std::size_t number = 0; ///< From 1.
  MachineId machine;
  SetupId setup;
  std::vector<SheetStep> steps;
  Minutes time;
};

[[nodiscard]] std::vector<SheetSetup> setups_of(const Model& model, const Plan& plan,
                                                const std::vector<SoftPairId>& violations = {});

[[nodiscard]] Minutes total_time(const std::vector<SheetSetup>& setups);

} // namespace ppl::report

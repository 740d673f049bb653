// The cost model: what each step of a plan pays, once a lot and for each piece.
#pragma once

#include "ppl/plan.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ppl {

/// Of steps, modes and fixture rules: whether both name the same machine and setup.
[[nodiscard]] bool share_setup(const auto& one, const auto& other) {
  return one.machine == other.machine && one.setup == other.setup;
}

/// The machine, tool and setup as one number. Each is below `limits::resources`.
[[nodiscard]] inline std::uint64_t resources_key(const Mode& mode) {
  return (std::uint64_t{mode.machine.index()} << 40U) | (std::uint64_t{mode.tool.index()} << 20U) |
         mode.setup.index();
}

/// A step's own work, and the changes that lead up to it.
struct StepCharge {
  LotCost cost;
  Minutes lot_time;   ///< Setting up and preparing.
  Minutes piece_time; ///< Loading, changing the tool and cutting.
  bool changes_machine = false;
  bool changes_tool = false;
  bool starts_setup = false;
};

/// The step's mode must be legal.
[[nodiscard]] StepCharge charge_step(const Model& model, const std::vector<Step>& steps,
                                     std::size_t index);

LotCost& operator+=(LotCost& sum, const LotCost& more);

} // namespace ppl

// Tiny valid models that mix every rule of the language, for property tests.
#pragma once

#include "ppl/model.hpp"

#include <cstdint>

namespace ppl::testing {

/// Upper limits: each model draws its own sizes. An ingredient that is allowed here is switched on
/// at random for each model.
struct RandomModelOptions {
  int min_operations = 1;
  int operations = 6;
  int machines = 3;
  int tools = 3;
  int setups = 3;
  int modes = 4; ///< Of one operation.

  bool routes = true;
  bool soft_pairs = true;
  bool same_setups = true;   ///< They leave some models with no plan.
  bool missing_modes = true; ///< So do operations with no mode.
  bool transfers = true;
  bool lots = true;            ///< With loading, preparing, and setups that have their own prices.
  bool fixtures = true;        ///< Their rules leave some models with no plan.
  bool extreme_prices = false; ///< Millionths, beside prices that are as high as a model allows.
};

[[nodiscard]] Model random_model(std::uint64_t seed, const RandomModelOptions& options = {});

} // namespace ppl::testing

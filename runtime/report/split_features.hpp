// Finds the features that a plan cuts from two directions, where one would have done.
//
// That is legal, and can be cheapest, but a hole that is spotted from one side and drilled from the
// other is scrap. Operations that share no direction are meant to differ, and are passed over.
#pragma once

#include "report/setups.hpp"

#include <span>
#include <string>
#include <vector>

namespace ppl::report {

struct SplitFeature {
  std::size_t step = 0; ///< The number of the first step that comes from the other direction.
  std::string message;  ///< Raw text. It says what would prevent the split.
};

/// At most one for each feature.
[[nodiscard]] std::vector<SplitFeature> split_features(const Model& model,
                                                       std::span<const SheetSetup> setups);

} // namespace ppl::report

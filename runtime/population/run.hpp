// The way in to the population algorithms.
#pragma once

#include "ppl/solve.hpp"

#include <cstdint>
#include <optional>

namespace ppl::population {

struct RunResult {
  std::optional<Plan> best; ///< The cheapest legal plan that was met.
  std::uint64_t evaluations = 0;
};

/// Runs `options.algorithm`, a population algorithm, on a valid model, on the calling thread. Each
/// progress call has the generation in which the cost fell, and leaves the bound for the caller to
/// fill in.
[[nodiscard]] RunResult run(const Model& model, const SolveOptions& options);

} // namespace ppl::population

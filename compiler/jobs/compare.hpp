// Runs several algorithms over the same seeds.
#pragma once

#include "jobs/solve.hpp"
#include "population/comparison.hpp"

namespace ppl::jobs {

/// Fills each series with `runs` trials, after one search for the optimum. Here the solver's time
/// limit is that of each run. `on_run` hears how many are done. Throws Failure if there is no plan.
[[nodiscard]] population::Comparison
compare_algorithms(const PartFile& part, const Model& model, std::vector<population::Series> series,
                   std::size_t runs, const Solver& solver,
                   const std::function<void(std::size_t)>& on_run);

} // namespace ppl::jobs

// Random parts for the search's property tests, and the checks that those tests share.
#pragma once

#include "ppl/model.hpp"
#include "search/exact/context.hpp"

#include <cstdint>
#include <functional>
#include <optional>

namespace ppl::testing {

struct Case {
  std::uint64_t seed = 0;
  Model model;
  std::optional<Cost> cheapest; ///< By plain enumeration.
};

/// Thousands of tiny parts that mix every rule, some with no plan. They are enumerated once.
const std::vector<Case>& tiny_cases();

/// Visits each tiny part that has a plan, with its compiled form.
void for_each_solvable(const std::function<void(const Case&, const search::Problem&)>& visit);

/// A part with a plan, too large to enumerate, and with many modes.
[[nodiscard]] Model larger_model(std::uint64_t seed, int operations);

/// A shop-like part that no search proves quickly.
[[nodiscard]] Model hard_model(int operations);

[[nodiscard]] search::Solution first_solution(const Model& model, const search::Problem& problem);

struct Pass {
  search::Solution best;
  search::Price bound = 0;
  search::Ticks work = 0;
};

/// What guides a pass. The search takes the greater of the two bounds.
struct Heuristic {
  search::Potentials potentials;
  search::CostPartition* partition = nullptr;
};

struct PassOptions {
  std::size_t width = 1U << 30U;
  std::size_t bytes = std::size_t{1} << 40U;
  search::Price ceiling = search::infinite;
  search::Price target = search::infinite;
  double for_plans = 1;
  double fitting = 0;
  search::Ticks horizon = search::infinite;
  bool free_steps = false;
  const search::PlanDistance* distance = nullptr;
};

/// One pass of the exact search, by default with no rule that could prune.
[[nodiscard]] Pass run_beam(const search::Problem& problem, const Heuristic& heuristic,
                            const PassOptions& options = {});

/// Says that nothing is left to pay.
[[nodiscard]] Heuristic zero_heuristic(const search::Problem& problem);

/// Requires that the plain evaluator finds the solution legal, at the cost that it claims.
void require_sound(const Model& model, const search::Problem& problem,
                   const search::Solution& solution);

} // namespace ppl::testing

// Finds the cheapest plan of a model, with a proof or a proved bound: for its lot, or for all.
#pragma once

#include "ppl/model.hpp"
#include "ppl/plan.hpp"

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

namespace ppl {

using Seconds = std::chrono::duration<double>;

enum class Algorithm : std::uint8_t { automatic, exact, hgwo, gwo, ga, hybga, pso, cpso };

enum class Status : std::uint8_t {
  optimal,    ///< Proved: the bound equals the cost.
  feasible,   ///< A legal plan, and a proved lower bound.
  infeasible, ///< Proved: there is no plan.
  unknown,    ///< A limit ended the search before any plan was found.
};

/// The names that the command line and JSON use. `Algorithm::automatic` is `auto`.
[[nodiscard]] std::string_view to_string(Algorithm algorithm);
[[nodiscard]] std::string_view to_string(Status status);
[[nodiscard]] std::optional<Algorithm> algorithm_named(std::string_view name);

/// For `hgwo` and its rivals. The defaults are the paper's.
struct PopulationOptions {
  std::size_t size = 100;
  std::size_t iterations = 700;
  std::size_t tournament = 5;
  double crossover = 0.8;
  double shift_mutation = 0.4;
  double resource_mutation = 0.6;
  double inertia_start = 1.2;
  double inertia_end = 0.2;
};

struct Progress {
  Seconds elapsed{};
  std::optional<Cost> cost; ///< Of the best plan so far.
  Cost bound;
  std::size_t iteration = 0; ///< A population algorithm's generation; 0 for the others.
};

struct SolveOptions {
  Algorithm algorithm = Algorithm::automatic;

  /// Wall clock, from the call. `auto` uses all of it unless it has a proof.
  std::optional<Seconds> time_limit{};

  /// With no time limit, `auto` does this many times its default amount of work. The plan then
  /// depends on the model, the seed, the effort and the memory limit alone.
  double effort = 1;

  std::uint64_t seed = 1;
  std::size_t threads = 0; ///< 0 is one for each core.
  std::size_t memory_limit_mb = 2048;

  /// A plan to start from. It may be illegal or lack steps, but its ids must be the model's. If it
  /// is legal and nothing cheaper is found, it is the result. Otherwise ties go to plans near it.
  std::optional<Plan> start{};

  PopulationOptions population{};

  /// Called when the cost or the bound improves: from any thread, but one call at a time.
  std::function<void(const Progress&)> on_progress{};

  /// Ends the search early, with the best plan so far.
  std::stop_token stop{};
};

struct Result {
  Status status = Status::unknown;
  Algorithm algorithm = Algorithm::automatic;
  Plan plan;             ///< Empty unless `has_plan()`.
  Evaluation evaluation; ///< What `verify` says of the plan. It means nothing unless `has_plan()`.
  Cost bound;            ///< No plan is cheaper.
  Seconds elapsed{};
  std::uint64_t work = 0; ///< Counted steps of search, to compare runs of one algorithm.

  [[nodiscard]] bool has_plan() const {
    return status == Status::optimal || status == Status::feasible;
  }
  [[nodiscard]] Cost cost() const { return evaluation.cost(); }
};

/// Throws ModelError if the model is not valid, and std::invalid_argument for a bad option.
[[nodiscard]] Result solve(const Model& model, const SolveOptions& options = {});

struct QuoteOptions {
  Lot up_to{10'000};
  std::vector<Lot> lots{}; ///< To be priced one by one. They may lie beyond `up_to`.

  /// For each solve, except that all of them share the time limit.
  SolveOptions solve{};

  /// Called before each solve. The progress that follows is for that lot.
  std::function<void(Lot)> on_solve{};
};

/// The best plan that was found for each lot from `from` to `to`.
struct LotRange {
  Lot from;
  Lot to;
  Plan plan;
  LotCost cost;
  Status status = Status::feasible; ///< `optimal` if that is proved for every one of these lots.

  /// No plan is cheaper at the two ends, nor between them than the straight line that joins these.
  Cost bound_from;
  Cost bound_to;
};

struct Quote {
  Status status = Status::unknown; ///< `optimal` only if every range and every lot is.

  /// In order, from 1 to `up_to`, or none if no plan was found. A range ends only where another
  /// plan is cheaper.
  std::vector<LotRange> ranges;

  std::vector<LotRange> lots; ///< A range of one lot for each of `QuoteOptions::lots`.
  std::size_t solves = 0;
  Seconds elapsed{};
};

/// The best plan for every lot, whatever `model.lot` is. Throws as `solve` does, and ModelError if
/// the costs of the largest lot could overflow.
[[nodiscard]] Quote quote(const Model& model, const QuoteOptions& options = {});

} // namespace ppl

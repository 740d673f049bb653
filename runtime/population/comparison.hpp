// The runs of several algorithms on one model, and their statistics.
#pragma once

#include "ppl/solve.hpp"

#include <optional>
#include <vector>

namespace ppl::population {

/// A moment at which a run's best cost fell.
struct Improvement {
  std::size_t iteration = 0;
  Seconds elapsed{};
  Cost cost;
};

struct Trial {
  std::uint64_t seed = 0;
  Status status = Status::unknown;
  std::optional<Cost> cost;
  Cost bound;
  Seconds elapsed{};
  std::vector<Improvement> improvements;
};

/// Solves the model once, and records how the cost fell.
[[nodiscard]] Trial run_trial(const Model& model, SolveOptions options);

struct Spread {
  Cost min;
  Cost mean; ///< Rounded half up to six places.
  Cost max;
};

struct Series {
  Algorithm algorithm = Algorithm::hgwo;
  std::vector<Trial> trials;

  [[nodiscard]] bool has_iterations() const {
    return algorithm != Algorithm::automatic && algorithm != Algorithm::exact;
  }

  /// Over the runs that found a plan, if any did.
  [[nodiscard]] std::optional<Spread> final_costs() const;

  /// Of the best costs so far, once each of those runs has one.
  [[nodiscard]] std::optional<Spread> costs_after(std::size_t iteration) const;
  [[nodiscard]] std::optional<Spread> costs_after(Seconds elapsed) const;

  [[nodiscard]] std::size_t hits(Cost best) const;
  [[nodiscard]] std::size_t failures() const;
  [[nodiscard]] Seconds mean_time() const;
};

struct Comparison {
  std::vector<Series> series;
  std::size_t iterations = 0; ///< How far the curves go.
  std::optional<Cost> best;   ///< Of all runs.
  Cost bound;                 ///< The highest that any run proved.

  /// Takes in a run's cost and bound.
  void learn_from(const Trial& trial);

  [[nodiscard]] bool proved() const { return best == bound; }

  /// The percentage by which a cost is above the bound, unless that is infinite.
  [[nodiscard]] std::optional<double> gap(Cost cost) const;

  /// Each iteration from 0, or if there are more than `most`, that many evenly spaced.
  [[nodiscard]] std::vector<std::size_t> sampled_iterations(std::size_t most) const;
};

} // namespace ppl::population

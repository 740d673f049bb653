// Raises the bound until it meets the best plan: ever finer patterns, and ever wider beams.
#pragma once

#include "search/bound/partition.hpp"
#include "search/exact/beam.hpp"
#include "search/portfolio/incumbent.hpp"

#include <memory>
#include <optional>

namespace ppl::search {

/// Whether the part is a tour: machines are nearly as many as operations, as in a matrix of travel
/// costs.
[[nodiscard]] bool is_tour(const Problem& problem);

/// Whether the pattern bound suits the problem.
[[nodiscard]] bool suits_patterns(const Problem& problem);

/// Better patterns make the beam cheaper, and it is not known beforehand which pays more. So the
/// two take turns, with like amounts of work that grow geometrically.
class Prover {
public:
  struct Settings {
    std::size_t bytes = 0;
    bool force_beam = false; ///< Run the beam even on a part that is far too large for it.
  };

  Prover(const Problem& problem, Potentials potentials, Settings settings, const Stop& stop);

  /// Does a short piece of work. It starts nothing that would take more than `horizon`.
  void advance(Incumbent& incumbent, Ticks horizon, ThreadPool& pool);

  /// Whether more time would be of no use.
  [[nodiscard]] bool exhausted() const { return exhausted_; }

  /// Whether, as the bound has grown with the width, a proof is in reach within `horizon`.
  [[nodiscard]] bool proof_in_reach(const Incumbent& incumbent, Ticks horizon) const;

  /// Whether the last beam found the best plan so far.
  [[nodiscard]] bool found_best(const Incumbent& incumbent) const {
    return found_ <= incumbent.solution().cost;
  }

  [[nodiscard]] bool uses_beam() const { return uses_beam_; }
  [[nodiscard]] Ticks work() const;

  /// Ends any pass under way, and lends what is known to one that breaks ties.
  [[nodiscard]] Context context_for_ties(const PlanDistance& distance);
  [[nodiscard]] std::size_t bytes_for_beam() const;

private:
  struct Pass {
    std::size_t width = 0;
    Ticks work = 0;
    Price bound = 0;
  };

  void step(Incumbent& incumbent, Ticks horizon, ThreadPool& pool);
  [[nodiscard]] bool may_refine(Ticks horizon) const;
  void refine(Ticks horizon);
  void ascend(Incumbent& incumbent, ThreadPool& pool);
  [[nodiscard]] bool start_beam(const Incumbent& incumbent, Ticks horizon);
  void finish_beam(Incumbent& incumbent);

  const Problem& problem_;
  Settings settings_;
  const Stop& stop_;
  Heuristic heuristic_;
  std::vector<std::vector<ModeIndex>> free_steps_;
  const std::vector<std::vector<ModeIndex>> no_free_steps_;
  Context context_;
  bool uses_beam_;

  std::unique_ptr<CostPartition> partition_;
  bool refinable_;
  std::size_t pattern_states_ = 0;
  Ticks next_level_ticks_; ///< What the next refinement is expected to take.
  Ticks level_started_ = 0;
  int ascents_ = 0;
  int ascents_planned_ = 0;

  std::optional<Beam> beam_;
  Pass last_;
  double rise_per_doubling_ = 0; ///< What the bound gained of late, as the width doubled.
  bool heuristic_is_new_ = false;
  bool widest_reached_ = false;
  Price found_ = infinite; ///< The cost of the last plan by which a beam improved the best.
  Ticks past_work_ = 0;    ///< Of what was given up for lack of memory.
  Ticks beam_work_ = 0;
  bool exhausted_ = false;
};

} // namespace ppl::search

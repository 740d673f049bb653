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

/// About the work that the first patterns need to give a good bound.
[[nodiscard]] Ticks first_level_ticks(const Problem& problem);

/// It is not known beforehand how much work a proof takes. So each pass of the beam takes several
/// times as much as the last, and the patterns are made finer whenever that costs less than a pass.
class Prover {
public:
  struct Settings {
    std::size_t bytes = 0;
    bool force_beam = false; ///< Run the beam even on a part that is far too large for it.
  };

  Prover(const Problem& problem, Potentials potentials, Settings settings, const Stop& stop);

  /// Does a short piece of work. It plans to be done within `horizon`.
  void advance(Incumbent& incumbent, Ticks horizon, ThreadPool& pool);

  /// Whether it has found nothing worth starting within `horizon`.
  [[nodiscard]] bool is_idle(Ticks horizon) const { return horizon <= idle_within_; }

  /// A guess at the work of the pass that would be a proof. It may be infinite.
  [[nodiscard]] double work_to_prove(const Incumbent& incumbent) const;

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
  /// A pass's work, and the bound that it reached.
  struct Milestone {
    Ticks work = 0;
    Price bound = 0;
  };

  struct PassPlan {
    Price target = infinite;
    Ticks expected = 0;
    Ticks allowance = 0; ///< The beam narrows to stay within this.
  };

  void step(Incumbent& incumbent, Ticks horizon, ThreadPool& pool);
  [[nodiscard]] double rise_per_growth() const;
  [[nodiscard]] PassPlan plan_pass(const Incumbent& incumbent, Ticks horizon) const;
  [[nodiscard]] bool may_guide(std::size_t growth) const;
  [[nodiscard]] bool may_refine(Ticks horizon) const;
  [[nodiscard]] bool refines_first(const Incumbent& incumbent, const PassPlan& pass,
                                   Ticks horizon) const;
  void refine(const Incumbent& incumbent, Ticks horizon);
  void ascend(Incumbent& incumbent, ThreadPool& pool);
  [[nodiscard]] bool start_pass(const PassPlan& pass);
  void finish_pass(Incumbent& incumbent);

  const Problem& problem_;
  Settings settings_;
  const Stop& stop_;
  Potentials potentials_;
  std::vector<std::vector<ModeIndex>> free_steps_;
  const std::vector<std::vector<ModeIndex>> no_free_steps_;
  Context context_;
  bool uses_beam_;

  std::unique_ptr<CostPartition> partition_;
  bool refinable_;
  std::size_t pattern_states_ = 0;
  Ticks next_level_ticks_; ///< What the next refinement is expected to take.
  Ticks level_started_ = 0;
  Price bound_before_level_ = 0;
  int ascents_ = 0;
  int ascents_planned_ = 0;

  std::optional<Beam> beam_;
  Ticks allowance_ = 0;       ///< Of the pass under way,
  Ticks least_allowance_ = 0; ///< and the least with which the next could gain anything.
  double fitting_ = 1;        ///< See `Beam::Limits`.
  std::vector<Milestone> milestones_;
  std::optional<double> plain_pass_ticks_;
  Price found_ = infinite; ///< The cost of the last plan by which a beam improved the best.
  Ticks past_work_ = 0;    ///< Of finished passes, and of what was given up for lack of memory.
  Ticks idle_within_ = 0;
};

} // namespace ppl::search

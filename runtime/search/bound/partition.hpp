// Shares out each charge among the patterns so that the sum of their values is highest.
#pragma once

#include "search/bound/clustering.hpp"
#include "search/bound/soft_cycles.hpp"
#include "support/threads.hpp"

#include <vector>

namespace ppl::search {

/// A Lagrangian decomposition, by projected subgradient ascent: the share of a charge shifts to
/// the patterns that meet it most often. Any shares give a true bound, from every state.
///
/// But the best shares for the start are poor once half of a plan is cut, and no one set suits all
/// the plans that a search holds. So there are several lanes of shares, which the search keeps
/// fitting to its labels, and a label's bound is the highest of any lane.
class CostPartition {
public:
  /// Only plans that cost less than `ceiling` matter.
  CostPartition(const Problem& problem, Price ceiling, const Stop& stop);
  CostPartition(const CostPartition&) = delete;
  CostPartition& operator=(const CostPartition&) = delete;
  ~CostPartition() = default;

  /// Merges the clusters up to `most` states each. A merged pattern inherits the best shares of
  /// its pieces. `plan`, which may be empty, only guides the choice of backbones.
  void coarsen(std::size_t most, std::size_t most_in_backbone, const Solution& plan,
               const Stop& stop);

  /// Raises the bound at the start, moving the shares by about `step` times their prices.
  void ascend(double step, ThreadPool& pool);
  [[nodiscard]] Price bound() const { return bound_; }

  /// Solves the patterns with the best shares for the start in every lane.
  void restart(ThreadPool& pool);

  /// The beginning of a plan.
  struct Sample {
    std::span<const Index> states;           ///< By pattern,
    std::span<const Pattern::Places> places; ///< and so is this.
    std::int64_t paid = 0;                   ///< In shares, with the offset.
  };

  /// Moves each lane towards the samples that it suits best, and solves the patterns again. No
  /// state before `first_states` is wanted any more.
  void fit(std::span<const Sample> samples, std::span<const Index> first_states, double step,
           ThreadPool& pool);

  /// What a bound adds to the patterns' values after the start, in shares: the claims of the soft
  /// cycles, less the rebates of the steps. Doing `op` next changes it by `offset_change`.
  [[nodiscard]] std::int64_t offset() const {
    return cycles_.total() - (charges_.rebate - charges_.start_rebate);
  }
  [[nodiscard]] std::int64_t offset_change(ConstBits state, Op op) const {
    return charges_.step_rebate[op] - cycles_.ended_by(state, op);
  }
  [[nodiscard]] Ticks offset_ticks(Op op) const { return 2 * cycles_.cycles_with(op); }

  [[nodiscard]] const std::vector<Pattern>& patterns() const { return patterns_; }
  [[nodiscard]] const ShareScale& scale() const { return charges_.scale; }
  [[nodiscard]] Ticks ascent_ticks() const { return ascent_ticks_; }
  [[nodiscard]] Ticks fit_ticks() const { return fit_ticks_; }
  [[nodiscard]] std::size_t bytes() const;

  /// That of `coarsen` and `ascend`. A search counts the rest as its own.
  [[nodiscard]] Ticks work() const { return work_; }

private:
  /// One pattern's part in one charge.
  struct Part {
    Shares* share = nullptr;
    Reals* uses = nullptr;
    Index pattern = 0;
    float best_fraction = 0; ///< For the start.
    Reals fraction;
    Reals drift;
  };

  [[nodiscard]] std::span<Part> parts_of(Index charge) {
    return {parts_.data() + first_part_[charge], parts_.data() + first_part_[charge + 1]};
  }
  void inherit(const std::vector<Index>& merged_into);
  void load_best();
  void allocate();
  void shift_shares(double step);

  const Problem* problem_;
  Ticks work_ = 0;
  Charges charges_;
  SoftCycles cycles_;
  Clustering clustering_;
  std::vector<Pattern> patterns_;
  Index clusters_ = 0;       ///< The patterns after so many are backbones.
  std::vector<Index> owner_; ///< The pattern that owns each operation.

  std::vector<Index> first_part_; ///< By charge.
  std::vector<Part> parts_;
  std::vector<Reals> nesting_; ///< By machine: how much of its prices are the `nested` ones.
  std::vector<float> best_nesting_;

  std::int64_t best_value_ = 0;
  Price bound_ = 0;
  Ticks ascent_ticks_ = 0;
  Ticks fit_ticks_ = 0;
};

} // namespace ppl::search

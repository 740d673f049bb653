// Shares out each charge among the patterns so that the sum of their values is highest.
#pragma once

#include "search/bound/clustering.hpp"
#include "support/threads.hpp"

#include <vector>

namespace ppl::search {

/// A Lagrangian decomposition, by projected subgradient ascent: the share of a charge shifts to
/// the patterns that meet it most often. Any shares give a true bound.
class CostPartition {
public:
  explicit CostPartition(const Problem& problem);
  CostPartition(const CostPartition&) = delete;
  CostPartition& operator=(const CostPartition&) = delete;
  ~CostPartition() = default;

  /// Merges the clusters up to `most` states each. A merged pattern inherits the best shares of
  /// its pieces.
  void coarsen(std::size_t most, const Stop& stop);

  /// Solves each pattern, and moves the shares by about `step` times their prices.
  void ascend(double step, ThreadPool& pool);

  [[nodiscard]] Price bound() const { return bound_; }

  /// At the best shares so far.
  [[nodiscard]] PatternTables tabulate(ThreadPool& pool);

  [[nodiscard]] std::size_t patterns() const { return patterns_.size(); }
  [[nodiscard]] Ticks ascent_ticks() const;
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] std::size_t table_bytes() const;
  [[nodiscard]] Ticks work() const { return work_; }

private:
  /// One pattern's share of one charge.
  struct Allocation {
    Index pattern = 0;
    Index place = 0; ///< Among the pattern's charges.
    float fraction = 0;
    float best_fraction = 0;
    float demand = 0; ///< A moving average of the uses, which damps the zigzag.
  };

  void allocate(float Allocation::* fraction);
  void shift_shares(std::span<Allocation> allocations, double step);
  [[nodiscard]] std::span<Allocation> allocations_of(Index charge);

  const Problem* problem_;
  Charges charges_;
  Clustering clustering_;
  std::vector<Pattern> patterns_;
  std::vector<Index> owner_;            ///< The pattern that owns each operation.
  std::vector<Index> first_allocation_; ///< By charge.
  std::vector<Allocation> allocations_;
  std::int64_t best_value_ = 0;
  Price bound_ = 0;
  Ticks work_ = 0;
};

} // namespace ppl::search

// The pattern bound, as the exact search uses it: fitted to each layer in turn, and tabulated.
#pragma once

#include "search/bound/partition.hpp"
#include "search/exact/layer.hpp"
#include "support/random.hpp"

#include <vector>

namespace ppl::search {

class Guide {
public:
  /// It has the partition to itself from now on.
  Guide(const Problem& problem, CostPartition& partition);

  [[nodiscard]] const std::vector<Pattern>& patterns() const { return partition_.patterns(); }
  [[nodiscard]] const CostPartition& partition() const { return partition_; }
  [[nodiscard]] const std::vector<Index>& patterns_of(Op op) const { return patterns_of_[op]; }

  /// By pattern.
  [[nodiscard]] std::span<const Pattern::Places> places(Index station) const {
    return places_[station];
  }

  /// Plans to fit the shares to a new layer, for about the work that is `due`. Too little for a
  /// round is saved up.
  void begin_layer(const Layer& layer, Ticks due);

  /// Does some of that work, and at last tabulates the layer's states.
  void prepare(const Layer& layer, ThreadPool& pool);
  [[nodiscard]] bool is_ready() const { return is_ready_; }

  /// See `Pattern::tabulate`.
  [[nodiscard]] const Shares* row(Index pattern, Index state) const {
    return tables_[pattern].rows[tables_[pattern].row_of[state]].data();
  }

  [[nodiscard]] Ticks work() const { return work_; }

  [[nodiscard]] std::size_t bytes() const;

  /// For a wide layer, which stands in about a quarter of each pattern's states.
  [[nodiscard]] static std::size_t usual_bytes(const Problem& problem,
                                               const CostPartition& partition);

private:
  struct Table {
    std::vector<Index> row_of; ///< By state.
    Rows<Shares> rows;
  };

  void fit(const Layer& layer, ThreadPool& pool);
  void tabulate(const Layer& layer, ThreadPool& pool);

  const Problem& problem_;
  CostPartition& partition_;
  std::vector<std::vector<Index>> patterns_of_;
  Rows<Pattern::Places> places_;
  std::vector<Table> tables_;
  std::vector<Index> first_states_; ///< By pattern: the lowest in the layer.

  Random random_{0};
  Ticks saved_ = 0;
  Ticks fits_ = 0;
  Ticks fits_planned_ = 0;
  bool has_started_ = false;
  bool is_ready_ = false;
  Ticks work_ = 0;
};

} // namespace ppl::search

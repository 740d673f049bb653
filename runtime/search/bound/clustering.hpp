// Splits the operations into clusters small enough to solve exactly, and merges them on demand.
#pragma once

#include "search/bound/pattern.hpp"
#include "search/core/marks.hpp"
#include "search/core/stop.hpp"

#include <vector>

namespace ppl::search {

/// What one pattern sees of the part. Each operation is owned by one cluster, and others may borrow
/// it, so that the order between clusters is not all lost.
struct Projection {
  Ops owned;
  Ops ops; ///< Owned and borrowed, sorted.
  PatternGraph graph;
};

/// Sums for a few of many items.
class Scores {
public:
  explicit Scores(std::size_t items) : scores_(items, 0), listed_{static_cast<Index>(items)} {}

  void add(Index item, double score) {
    if (listed_.mark(item)) {
      items_.push_back(item);
    }
    scores_[item] += score;
  }
  void clear() {
    for (const Index item : items_) {
      scores_[item] = 0;
    }
    items_.clear();
    listed_.clear();
  }

  double operator[](Index item) const { return scores_[item]; }
  [[nodiscard]] const std::vector<Index>& items() const { return items_; }

private:
  std::vector<double> scores_;
  std::vector<Index> items_;
  Marks listed_;
};

/// A bound loses what the order between two clusters would have forced. So operations that are
/// ordered go together first, and then those that use the same setups.
class Clustering {
public:
  /// `rules` are the problem's, but may have lower penalties.
  Clustering(const Problem& problem, const Rules& rules);

  /// Merges while each cluster has at most `most` states.
  void coarsen(std::size_t most, const Stop& stop, Ticks& work);

  /// The clusters as they stand, each with as many borrowed operations as fit.
  [[nodiscard]] std::vector<Projection> projections(std::size_t most, const Stop& stop,
                                                    Ticks& work) const;

private:
  struct Cluster {
    Ops ops;                          ///< Sorted, with whole choices of routes.
    double states = 0;                ///< At most.
    std::vector<float> setup_profile; ///< How much its operations use each clamping.
  };

  [[nodiscard]] double weight_of(Index pair) const;
  [[nodiscard]] std::vector<Index> rank_partners(Index cluster,
                                                 const std::vector<Index>& cluster_of,
                                                 Scores& affinity, Ticks& work) const;
  [[nodiscard]] Ops rank_borrowed(const Ops& ops, Scores& merit, Ticks& work) const;

  const Rules* rules_;
  std::vector<Cluster> clusters_;
  double usual_change_ = 1; ///< Of setup and tool, on average.
};

} // namespace ppl::search

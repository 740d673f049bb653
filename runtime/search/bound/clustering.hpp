// Splits the operations into clusters small enough to solve exactly, and merges them on demand.
#pragma once

#include "search/bound/pattern.hpp"
#include "search/core/stop.hpp"

#include <vector>

namespace ppl::search {

/// A bound loses what the order between two clusters would have forced. So operations that are
/// ordered go together first, and then those that use the same setups.
class Clustering {
public:
  struct Part {
    Cluster cluster;
    PatternGraph graph;
  };

  explicit Clustering(const Problem& problem);

  /// Merges while each cluster has at most `most` states.
  void coarsen(std::size_t most, const Stop& stop, Ticks& work);

  /// The clusters as they stand, each with as many operations on loan as fit.
  [[nodiscard]] std::vector<Part> parts(std::size_t most, const Stop& stop, Ticks& work) const;

  [[nodiscard]] std::size_t size() const { return groups_.size(); }

private:
  struct Group {
    Ops ops;
    double states = 0;        ///< At most.
    std::vector<float> taste; ///< How much its operations use each clamping.
  };

  [[nodiscard]] std::vector<Index> partners_by_merit(Index group,
                                                     const std::vector<Index>& group_of,
                                                     std::vector<double>& ties, Ticks& work) const;
  [[nodiscard]] Ops loans_by_merit(const Ops& ops, Ticks& work) const;
  [[nodiscard]] bool is_hub(Op op) const;

  const Problem* problem_;
  std::vector<Group> groups_;
};

} // namespace ppl::search

#include "report/precedence.hpp"

#include <numeric>

namespace ppl::report {

Adjacency soft_pairs(const Model& model) {
  Adjacency pairs{model.operations.size()};
  for (const SoftPair& pair : model.soft_pairs) {
    OperationSet later{pairs.size()};
    for (const OperationId operation : pair.after.operations) {
      later.insert(operation);
    }
    for (const OperationId operation : pair.before.operations) {
      pairs[operation.index()] |= later;
    }
  }
  return pairs;
}

std::vector<std::size_t> ranks(const Adjacency& pairs) {
  std::vector<std::size_t> rank(pairs.size());
  std::iota(rank.begin(), rank.end(), pairs.size());
  const std::vector<std::uint32_t> as_written(pairs.size());
  for (std::size_t place = 0; const auto node : topological_order(pairs, as_written)) {
    rank[node] = place++;
  }
  return rank;
}

} // namespace ppl::report

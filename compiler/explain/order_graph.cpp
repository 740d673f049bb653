#include "explain/order_graph.hpp"

namespace ppl::frontend {

ChainGraph order_graph(const Part& part, const std::vector<RuleId>& rules,
                       std::span<const SoftPair> soft_pairs) {
  Chains chains{part.operations.size()};
  for (const RuleId id : rules) {
    if (part.rules[id].is_order()) {
      chains.add_chain(expand(part, part.rules[id]), id.index());
    }
  }
  for (std::size_t index = 0; const SoftPair& pair : soft_pairs) {
    chains.add_junction(pair.before.operations, pair.after.operations, index++);
  }
  return ChainGraph{chains};
}

} // namespace ppl::frontend

#include "model/adjacency.hpp"

namespace ppl {

ChainGraph hard_order(const Model& model) {
  Chains chains{model.operations.size()};
  for (std::size_t index = 0; const HardRule& rule : model.hard_rules) {
    std::vector<std::span<const OperationId>> lists(rule.chain.begin(), rule.chain.end());
    std::erase_if(lists, [](auto list) { return list.empty(); });
    chains.add_chain(lists, index++);
  }
  return ChainGraph{chains};
}

Adjacency successors(const Model& model) {
  Adjacency rows{model.operations.size()};
  for (const HardRule& rule : model.hard_rules) {
    OperationSet later{rows.size()};
    for (auto list = rule.chain.rbegin(); list != rule.chain.rend(); ++list) {
      for (const OperationId id : *list) {
        rows[id.index()] |= later;
      }
      for (const OperationId id : *list) {
        later.insert(id);
      }
    }
  }
  return rows;
}

} // namespace ppl

#include "model/adjacency.hpp"

namespace ppl {
namespace {

/// Gives each operation of a chain all those in the lists that are met before its own.
template <class Lists>
void add_chain(const Lists& first, const Lists& last, Adjacency& rows) {
  OperationSet met{rows.size()};
  for (auto list = first; list != last; ++list) {
    for (const OperationId id : *list) {
      rows[id.index()] |= met;
    }
    for (const OperationId id : *list) {
      met.insert(id);
    }
  }
}

} // namespace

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
    add_chain(rule.chain.rbegin(), rule.chain.rend(), rows);
  }
  return rows;
}

Adjacency predecessors(const Model& model) {
  Adjacency rows{model.operations.size()};
  for (const HardRule& rule : model.hard_rules) {
    add_chain(rule.chain.begin(), rule.chain.end(), rows);
  }
  return rows;
}

} // namespace ppl

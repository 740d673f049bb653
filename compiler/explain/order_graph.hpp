// The operation precedence graph, in space linear in the text of its rules.
//
// Between two lists of a chain stands a gate. Each operation of the earlier list leads to it, and
// it leads to each operation of the later list and to the chain's next gate.
#pragma once

#include "resolve/part.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace ppl::frontend {

/// The operations, by their ids, and then the gates.
using Node = std::uint32_t;

[[nodiscard]] inline Node node_of(OperationId id) {
  return static_cast<Node>(id.index());
}

class OrderGraph {
public:
  /// Takes the hard and written orders among `rules`. Each of `wishes` adds one more gate, in that
  /// order after all the others.
  OrderGraph(const Part& part, const std::vector<RuleId>& rules,
             std::span<const SoftPair> wishes = {});

  [[nodiscard]] std::size_t size() const { return first_edge_.size() - 1; }
  [[nodiscard]] std::size_t edge_count() const { return targets_.size(); }
  [[nodiscard]] std::size_t operation_count() const { return operations_; }
  [[nodiscard]] bool is_gate(Node node) const { return node >= operations_; }

  /// Which of the wishes a node is the gate of, if any.
  [[nodiscard]] std::optional<std::size_t> wish_of(Node node) const;
  [[nodiscard]] RuleId rule_of(Node gate) const { return rules_[gate - operations_]; }

  [[nodiscard]] std::span<const Node> successors(Node node) const {
    return {targets_.data() + first_edge_[node], targets_.data() + first_edge_[node + 1]};
  }

  /// A number for each node, equal for nodes that reach each other. No edge leads to a higher one.
  [[nodiscard]] std::vector<std::uint32_t> components() const;

  /// Every node after all that lead to it. Nodes in or behind a cycle are left out.
  [[nodiscard]] std::vector<Node> topological_order() const;

private:
  std::size_t operations_;
  std::vector<RuleId> rules_;
  std::vector<std::uint32_t> first_edge_;
  std::vector<Node> targets_;
};

} // namespace ppl::frontend

// A directed graph held as rows of bits, for the orders that are drawn and imported.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ppl::report {

/// A subset of the nodes 0 to `capacity` - 1.
class NodeSet {
public:
  explicit NodeSet(std::size_t capacity) : words_((capacity + word_bits - 1) / word_bits) {}

  [[nodiscard]] bool contains(std::size_t node) const {
    return (words_[node / word_bits] & bit(node)) != 0;
  }
  void insert(std::size_t node) { words_[node / word_bits] |= bit(node); }
  void erase(std::size_t node) { words_[node / word_bits] &= ~bit(node); }

  NodeSet& operator|=(const NodeSet& other);
  NodeSet& operator&=(const NodeSet& other);
  NodeSet& operator-=(const NodeSet& other);

  /// In rising order.
  [[nodiscard]] std::vector<std::size_t> members() const;

private:
  static constexpr std::size_t word_bits = 64;
  static std::uint64_t bit(std::size_t node) { return std::uint64_t{1} << (node % word_bits); }

  std::vector<std::uint64_t> words_;
};

/// Each node's successors.
using Digraph = std::vector<NodeSet>;

[[nodiscard]] Digraph empty_digraph(std::size_t nodes);

/// Lower nodes come first where there is a choice. Nodes on or after a cycle are left out.
[[nodiscard]] std::vector<std::size_t> topological_order(const Digraph& graph);

/// The nodes of a cycle, or none if there is no cycle. It is a shortest one, except that a graph
/// with thousands of nodes behind its cycles is searched only in part.
[[nodiscard]] std::vector<std::size_t> short_cycle(const Digraph& graph);

} // namespace ppl::report

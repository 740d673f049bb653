// Which operations lead to which in an acyclic precedence graph, as if all routes were chosen.
#pragma once

#include "explain/order_graph.hpp"

#include <cstdint>
#include <vector>

namespace ppl::lint {

/// An order that this does not show holds in no plan, so it rules out most lints at a glance.
class Reach {
public:
  explicit Reach(const frontend::OrderGraph& graph);

  [[nodiscard]] bool leads(frontend::Node from, frontend::Node to) const {
    return holds(once_, from, to);
  }

  /// Whether it does so by two different first gates.
  [[nodiscard]] bool leads_twice(frontend::Node from, frontend::Node to) const {
    return holds(twice_, from, to);
  }

  /// The cost of building it, in words combined.
  [[nodiscard]] static std::size_t work_for(const frontend::OrderGraph& graph);

private:
  using Word = std::uint64_t;
  static constexpr std::size_t word_bits = 64;

  [[nodiscard]] bool holds(const std::vector<Word>& rows, frontend::Node from,
                           frontend::Node to) const {
    return ((rows[row_[from] + (to / word_bits)] >> (to % word_bits)) & 1U) != 0;
  }

  std::size_t words_;
  std::vector<std::size_t> row_; ///< Operations that lead nowhere share the first, empty one.
  std::vector<Word> once_;
  std::vector<Word> twice_;
};

} // namespace ppl::lint

// All the rules of a part. Each kind has a file in this folder, with its compiled form and its
// checks for the states of the exact search and the sequences of the local search. This one puts
// the kinds together, so a new kind starts here: see "Adding a rule" in
// docs/internals/optimizer.md.
#pragma once

#include "search/rules/fixtures.hpp"
#include "search/rules/hard_order.hpp"
#include "search/rules/routes.hpp"
#include "search/rules/same_setup.hpp"
#include "search/rules/soft_pairs.hpp"

#include <cassert>
#include <optional>
#include <vector>

namespace ppl::search {

/// In the graph's order, without the operations of routes that cannot be cut.
[[nodiscard]] Numbering number_operations(const Model& model, const OrderGraph& graph, Cost unit);

class Rules {
public:
  Routes routes;
  HardOrder order;
  SameSetups same_setups;
  SoftPairs soft_pairs;
  Fixtures fixtures;

  [[nodiscard]] static Rules compile(const Model& model, const Numbering& numbering,
                                     const OrderGraph& graph);

  /// The rules among some operations, numbered as in the sorted list `kept`, which holds whole
  /// choices of routes. It is a relaxation: every plan, with the other operations struck out, obeys
  /// them and pays no more penalties. Only those of the `owned` operations are paid at all.
  [[nodiscard]] Rules restricted_to(const Ops& kept, const Ops& owned) const;

  [[nodiscard]] Op size() const { return static_cast<Op>(routes.route_of.size()); }

  /// Whether a rule tells the clamping apart even from those to which a change is free.
  [[nodiscard]] bool depend_on(ClampingKey clamping) const {
    return !same_setups.groups.empty() || fixtures.find(clamping) != no_index;
  }

  /// Whether a ready `op` can be moved forward from later in any plan, and the plan then obeys
  /// every rule and pays no more penalties. For fixtures that depends on the state, so ask them
  /// too.
  [[nodiscard]] bool may_go_early(Op op) const;

  // States. A state is what the rest of a plan needs to know of its beginning, as a bit set: the
  // closed operations, and then each kind's flags. The empty set is the start.

  [[nodiscard]] std::size_t state_words() const { return state_words_; }

  /// Does a ready operation. Gives the penalties that fall due, or nothing if no plan is left.
  [[nodiscard]] std::optional<Price> step(Bits state, Op op) const {
    assert(order.is_ready(state, op));
    if (is_plain_[op] != 0) {
      add(state, op);
      return 0;
    }
    return step_with_rules(state, op);
  }

private:
  void lay_out_states();
  [[nodiscard]] std::optional<Price> step_with_rules(Bits state, Op op) const;

  std::vector<std::uint8_t> is_plain_; ///< By operation: a step only sets its bit.
  std::size_t state_words_ = 0;
};

} // namespace ppl::search

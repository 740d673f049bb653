// The hard order: of two operations that a rule orders, the earlier comes first if both are in the
// plan.
#pragma once

#include "search/core/marks.hpp"
#include "search/rules/routes.hpp"

#include <vector>

namespace ppl::search {

/// Row b has a if a rule puts a before b.
[[nodiscard]] BitRows stated_pairs(const Model& model, const Numbering& numbering);

struct HardOrder {
  /// Row b has a if a comes before b in every plan that holds both. Order does not carry through
  /// an operation that such a plan might leave out.
  BitRows ancestors;

  /// By operation: the direct pairs, which are those that the others do not imply.
  std::vector<Ops> predecessors;
  std::vector<Ops> successors;

  /// The predecessors again: those that come with the operation, and those in other routes, which
  /// it rules out by going first.
  std::vector<Ops> required;
  std::vector<Ops> avoidable;

  [[nodiscard]] static HardOrder compile(const Model& model, const Numbering& numbering,
                                         const Routes& routes);
  [[nodiscard]] HardOrder restricted_to(const Ops& kept, const Routes& kept_routes) const;

  [[nodiscard]] bool precedes(Op early, Op late) const { return has(ancestors[late], early); }
  [[nodiscard]] bool are_ordered(Op a, Op b) const { return precedes(a, b) || precedes(b, a); }
  [[nodiscard]] std::size_t degree(Op op) const {
    return predecessors[op].size() + successors[op].size();
  }

  // States.

  /// Whether `op` is open, and waits for nothing that a plan with it must hold.
  [[nodiscard]] bool is_ready(ConstBits state, Op op) const {
    return !has(state, op) && all_closed(state, required[op]);
  }

  /// Rules out the predecessors that `op` goes before. False if that leaves no plan.
  [[nodiscard]] bool step(Bits state, Op op, const Routes& routes) const {
    return routes.give_up(state, avoidable[op]);
  }
};

/// The hard order's checks for sequences. Exchanges have one of their own, for several segments.
class OrderChecker {
public:
  OrderChecker(const HardOrder& order, Sequence& sequence);

  /// Looks through pending operations, so that they still have a place afterwards.
  [[nodiscard]] Window window(Op op);

  /// Where a segment of a whole plan may go.
  [[nodiscard]] Window window(Segment segment) const;

  /// Takes out the ancestors that stand after a placed operation, and descendants before it.
  void clear_way_for(Op op);

private:
  template <class Visit>
  void walk(const std::vector<Ops>& relatives, Op op, Visit visit);

  const HardOrder& order_;
  Sequence& sequence_;
  Marks seen_;
  Ops stack_;
};

} // namespace ppl::search

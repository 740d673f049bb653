// Which sequences of operations are legal, and what their order costs. No modes, no resources.
#pragma once

#include "search/core/units.hpp"
#include "support/bits.hpp"

#include <vector>

namespace ppl::search {

using Ops = std::vector<Op>;

struct Rules {
  /// One of the routes of a feature that has at least two that can be cut.
  struct Route {
    Index choice = 0;
    Ops ops;
  };

  struct Soft {
    Ops before;
    Ops after;
    Price penalty = 0;
  };

  /// What concerns one operation.
  struct Links {
    Index route = no_index; ///< None for an operation that every plan holds.
    Ops predecessors;       ///< Without those that `ancestors` of the others imply.
    Ops successors;
    std::vector<Index> soft_before; ///< The soft pairs that want it early,
    std::vector<Index> soft_after;  ///< and late.
    std::vector<Index> groups;
  };

  std::vector<Links> ops;

  /// Row b has a if a comes before b in every plan that holds both. Order does not carry through
  /// an operation that such a plan might leave out.
  BitRows ancestors;

  std::vector<Route> routes;
  std::vector<std::vector<Index>> choices; ///< The routes of each feature.
  std::vector<Soft> softs;
  std::vector<Ops> groups; ///< Operations that share a setup.

  [[nodiscard]] Op size() const { return static_cast<Op>(ops.size()); }
  [[nodiscard]] bool is_optional(Op op) const { return ops[op].route != no_index; }
  [[nodiscard]] bool precedes(Op early, Op late) const { return has(ancestors[late], early); }

  /// Whether every plan that holds `op` also holds `other`.
  [[nodiscard]] bool implies(Op op, Op other) const {
    return !is_optional(other) || ops[other].route == ops[op].route;
  }

  /// Whether no plan holds both.
  [[nodiscard]] bool excludes(Op op, Op other) const {
    return is_optional(op) && !implies(op, other) &&
           routes[ops[op].route].choice == routes[ops[other].route].choice;
  }

  /// Completes the rest from `routes`, `softs`, `groups` and the direct pairs in `ancestors`.
  void link();

  /// The rules among some operations, numbered as in that sorted list, which holds whole choices.
  /// Every plan, with the other operations struck out, obeys them and pays no more for its order.
  /// A soft pair stays only if its first late operation is in `paying`.
  [[nodiscard]] Rules among(const Ops& kept, const Ops& paying) const;
};

} // namespace ppl::search

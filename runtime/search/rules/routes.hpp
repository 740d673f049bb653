// Routes: a plan holds exactly one route of each feature that has any.
#pragma once

#include "search/rules/common.hpp"

#include <vector>

namespace ppl::search {

/// By route: whether each of its operations has a mode.
[[nodiscard]] std::vector<bool> usable_routes(const Model& model);

/// A choice is a feature with at least two usable routes. The operations of those routes are
/// optional, and all others mandatory.
struct Routes {
  struct Route {
    Index choice = 0;
    Ops ops;
  };

  std::vector<Route> list;
  std::vector<std::vector<Index>> choices; ///< The routes of each.
  std::vector<Index> route_of;             ///< By operation; no_index for a mandatory one.

  [[nodiscard]] static Routes compile(const Model& model, const Numbering& numbering);
  [[nodiscard]] Routes restricted_to(const Ops& kept) const;

  /// `ops` and all operations of the choices that they belong to, sorted.
  [[nodiscard]] Ops with_whole_choices(const Ops& ops) const;

  /// Those of `ops` that are mandatory and kept, in the numbering of `kept`.
  [[nodiscard]] Ops mandatory_among(const Ops& ops, const Ops& kept) const;

  [[nodiscard]] bool is_optional(Op op) const { return route_of[op] != no_index; }
  [[nodiscard]] bool any_optional(const Ops& ops) const;

  /// The length of a plan that takes each feature's first route.
  [[nodiscard]] Op usual_steps() const;

  /// All the routes of the same feature, this one too.
  [[nodiscard]] const std::vector<Index>& alternatives(Index route) const {
    return choices[list[route].choice];
  }

  /// Whether every plan that holds `op` also holds `other`.
  [[nodiscard]] bool implies(Op op, Op other) const {
    return !is_optional(other) || route_of[other] == route_of[op];
  }

  /// Whether no plan holds both.
  [[nodiscard]] bool excludes(Op op, Op other) const {
    return is_optional(op) && !implies(op, other) &&
           list[route_of[op]].choice == list[route_of[other]].choice;
  }

  // States.

  /// Doing `op` chooses its route, and so closes the feature's others.
  void choose(Bits state, Op op) const;

  /// Closes those of `ops` that are open, by giving up their routes. False if one of them is
  /// mandatory, or a feature is left with no route.
  [[nodiscard]] bool give_up(Bits state, const Ops& ops) const;

  // Sequences. `chosen` has a route for each choice.

  [[nodiscard]] bool is_needed(const std::vector<Index>& chosen, Op op) const {
    return !is_optional(op) || chosen[list[route_of[op]].choice] == route_of[op];
  }

private:
  void add_choice(const std::vector<Ops>& routes);
  void close(Bits state, Index route) const;
};

} // namespace ppl::search

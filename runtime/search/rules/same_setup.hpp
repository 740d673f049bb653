// Same-setup rules: those of a group's operations that are in the plan lie in one run of steps with
// the same machine and setup.
#pragma once

#include "search/rules/order_graph.hpp"
#include "search/rules/routes.hpp"

#include <vector>

namespace ppl::search {

/// A machine and a setup on it, in the model's numbers.
using ClampingKey = std::uint64_t;

/// Of a mode, or of a fixture rule.
inline constexpr auto clamping_of = [](const auto& item) -> ClampingKey {
  return (ClampingKey{item.machine.index()} << 32U) | item.setup.index();
};

/// The operation in its first mode there, which it must have.
[[nodiscard]] Step step_in(const Model& model, OperationId id, ClampingKey clamping);

/// Those in which every operation of the component can be cut, sorted.
[[nodiscard]] std::vector<ClampingKey> common_clampings(const Model& model,
                                                        const Component& component);

struct SameSetups {
  std::vector<Ops> groups;                   ///< Each has at least two operations.
  std::vector<std::vector<Index>> groups_of; ///< By operation.

  /// The groups of mandatory operations come first, and these are their common clampings.
  std::vector<std::vector<ClampingKey>> common;

  [[nodiscard]] static SameSetups compile(const Model& model, const Numbering& numbering,
                                          const Routes& routes, const OrderGraph& graph);
  [[nodiscard]] SameSetups restricted_to(const Ops& kept, const Routes& routes) const;

  /// False if the rest of the operation's group cannot be cut in the mode's clamping.
  [[nodiscard]] bool allows(Op op, const Mode& mode) const;

  // States. Each group has a flag, after the operations' bits, that is set while it is under way.

  [[nodiscard]] Index flag(std::size_t group) const {
    return static_cast<Index>(groups_of.size() + group);
  }
  [[nodiscard]] bool any_under_way(ConstBits state) const;

  /// Updates the flags, once `op` is closed.
  void step(Bits state, Op op) const;

  /// A change of setup ends the groups under way, by giving up the routes that they still wait for.
  /// False if that cannot be done.
  [[nodiscard]] bool leave_setup(Bits state, const Routes& routes) const;

  // Sequences.

  /// If a fellow member is placed, narrows the window to its run and gives its clamping.
  [[nodiscard]] Index confine(const Sequence& sequence, Op op, Window& window) const;

  /// Checks only the `suspects`, unless it is to check `all`.
  [[nodiscard]] bool hold_in(const Sequence& sequence, const std::vector<Index>& suspects,
                             bool all) const;

  /// By position: whether that step must keep the clamping of the one before.
  [[nodiscard]] std::vector<bool> kept_setups(const Positions& positions) const;

private:
  void add_group(Ops ops);
};

} // namespace ppl::search

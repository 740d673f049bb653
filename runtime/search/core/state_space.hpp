// What the rest of a plan needs to know of its beginning, as a bit set, and how a step changes it.
#pragma once

#include "search/core/rules.hpp"

#include <optional>
#include <vector>

namespace ppl::search {

/// Bit `op` says that the operation is closed: done, or in a route that can no longer be chosen.
/// Then come a flag for each same-setup group that is under way, and two for each soft pair whose
/// fate the closed operations do not tell. The empty set is the start.
class StateSpace {
public:
  explicit StateSpace(const Rules& rules);

  [[nodiscard]] std::size_t words() const { return words_; }

  /// Whether `op` is open, and waits for nothing that a plan with it must hold.
  [[nodiscard]] bool is_ready(ConstBits state, Op op) const {
    return !has(state, op) && all_closed(state, required_[op]);
  }

  /// Whether a group is under way, so that a change of setup needs `leave_setup`.
  [[nodiscard]] bool is_clamped(ConstBits state) const;

  /// Gives up the routes that the groups under way still wait for. False if that cannot be done.
  [[nodiscard]] bool leave_setup(Bits state) const;

  /// Does a ready operation. Gives the penalties that fall due, or nothing if it strands a feature.
  [[nodiscard]] std::optional<Price> step(Bits state, Op op) const {
    if (plain_[op] != 0) {
      add(state, op);
      return 0;
    }
    return step_with_rules(state, op);
  }

private:
  static bool all_closed(ConstBits state, const Ops& ops) {
    for (const Op op : ops) {
      if (!has(state, op)) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] std::optional<Price> step_with_rules(Bits state, Op op) const;
  [[nodiscard]] bool give_up_route_of(Bits state, Op op) const;
  void close_route(Bits state, Index route) const;
  [[nodiscard]] Price charge_softs(Bits state, Op op) const;
  [[nodiscard]] std::size_t group_flag(Index group) const { return rules_.size() + group; }

  const Rules& rules_;
  std::vector<Ops> required_;       ///< Predecessors that come with the operation,
  std::vector<Ops> avoidable_;      ///< and those that it rules out by going first.
  std::vector<std::uint8_t> plain_; ///< No rule but the order concerns it.
  std::vector<Index> soft_flags_;   ///< The first of two; none if all its operations are certain.
  std::size_t words_ = 0;
};

} // namespace ppl::search

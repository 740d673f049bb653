// Fixture rules, which are order that depends on the mode. A step may use a fixture only after all
// that it `needs`, and not after anything that it lasts `until`. What it `hides` has no such mode.
//
// Beside this file, fixture_search decides whether the rules leave a plan, and fixture_presolve
// draws their consequences.
#pragma once

#include "search/rules/hard_order.hpp"
#include "search/rules/same_setup.hpp"

#include <cstdint>
#include <vector>

namespace ppl::search {

/// Whether the model has a `needs` or an `until`.
[[nodiscard]] bool has_fixture_order(const Model& model);

struct Fixtures {
  /// A clamping with rules. Its lists are sorted, and bind only operations that are in the plan.
  struct Fixture {
    ClampingKey key = 0;
    Ops users;  ///< Those that have a mode in it.
    Ops needed; ///< These come before each use,
    Ops until;  ///< and these end it: no use comes after one.
    std::vector<Index> demands;
  };

  /// What a state lets the next step do with a fixture.
  enum class Access : std::uint8_t { open, by_giving_up_routes, barred };

  std::vector<Fixture> list; ///< Sorted by key. If it is empty, so is all else.

  /// The `needs` that have no mandatory operation. A plan that uses the fixture holds one of each.
  std::vector<Ops> demands;

  /// By operation: the fixtures that list it, and the demands that it meets.
  std::vector<std::vector<Index>> usable_by;
  std::vector<std::vector<Index>> needed_by;
  std::vector<std::vector<Index>> ended_by;
  std::vector<std::vector<Index>> met_by;

  std::vector<bool> is_confined; ///< By operation: each of its modes is in one of the fixtures.

  /// By the problem's clamping: its fixture, or no_index. `make_problem` fills it in.
  std::vector<Index> of_clamping;

  /// The rules as they are written, but with no demands.
  [[nodiscard]] static Fixtures as_stated(const Model& model, const Numbering& numbering);

  /// Also lists what comes before a needed operation, and after one that ends a fixture. So the
  /// rules still bind where that operation is out of sight, in a pattern or during a move.
  [[nodiscard]] static Fixtures compile(const Model& model, const Numbering& numbering,
                                        const Routes& routes, const HardOrder& order);

  /// Keeps the rules about mandatory operations, for as many fixtures as a `Word` has bits.
  [[nodiscard]] Fixtures restricted_to(const Ops& kept, const Routes& routes) const;

  [[nodiscard]] bool empty() const { return list.empty(); }

  /// no_index if the clamping has no rules.
  [[nodiscard]] Index find(ClampingKey key) const;
  [[nodiscard]] Index at(Index clamping) const {
    return empty() ? no_index : of_clamping[clamping];
  }

  // States. A closed operation may never have been done, so flags tell which fixtures have ended
  // and which demands are met.

  /// Numbers the flags from `first`. Gives the first bit that is still free.
  Index place_flags(Index first);

  [[nodiscard]] bool sets_flags(Op op) const {
    return !empty() && !(ended_by[op].empty() && met_by[op].empty());
  }

  [[nodiscard]] Access access(ConstBits state, Index fixture, const Routes& routes) const;

  /// Rules out the needed operations that a use goes before. False if that leaves no plan.
  [[nodiscard]] bool enter(Bits state, Index fixture, const Routes& routes) const {
    return routes.give_up(state, list[fixture].needed);
  }

  /// Whether doing `op` would end a fixture that has not ended yet.
  [[nodiscard]] bool would_end_any(ConstBits state, Op op) const;

  /// Sets the flags, once `op` is closed. False if that leaves an operation with no mode.
  [[nodiscard]] bool step(Bits state, Op op, const Routes& routes) const;

  // Sequences; see also FixtureTracker.

  /// The positions from `first` to `last`, both included.
  struct Span {
    Index first = 0;
    Index last = 0;
  };

  /// By fixture: where a step may use it.
  [[nodiscard]] std::vector<Span> spans(const Positions& positions) const;

private:
  [[nodiscard]] bool has_ended(ConstBits state, Index fixture) const {
    return has(state, first_flag_ + fixture);
  }
  [[nodiscard]] std::size_t flag_of_demand(Index demand) const {
    return first_flag_ + list.size() + demand;
  }
  void extend_by_order(const Routes& routes, const HardOrder& order);
  void index_operations(Op size);

  Index first_flag_ = 0;
};

/// Follows the fixtures through the edits of one sequence.
class FixtureTracker {
public:
  FixtureTracker(const Fixtures& fixtures, Sequence& sequence);

  /// Call it once `op` has been placed or taken out.
  void update(Op op);

  /// Narrows the window of a pending operation by the placed steps that need it, or whose fixture
  /// it would end.
  [[nodiscard]] Window confine(Op op, Window window) const;

  /// Narrows a window to where a step may use the fixture. It may then be empty.
  [[nodiscard]] Window confine_use(Index fixture, Window window) const;

  /// Whether the chosen routes meet a demand.
  [[nodiscard]] bool is_met(Index demand) const;

  /// Takes out the steps that break a rule together with this placed one.
  void clear_way_for(Op op);

  /// Takes out the steps in fixtures whose demands the chosen routes do not meet.
  void clear_unmet();

  [[nodiscard]] bool rules_hold() const;

private:
  /// The outermost placed step of a list, or the far end of the sequence if it has none. When that
  /// step leaves, this is no_index until it is next wanted.
  struct Ends {
    Op last_needed = no_index;
    Op first_use = no_index;
    Op last_use = no_index;
    Op first_until = no_index;
  };

  [[nodiscard]] bool demands_are_met(Index fixture) const;
  [[nodiscard]] const Ops& uses(Index fixture) const;
  [[nodiscard]] Op last_needed(Index fixture) const;
  [[nodiscard]] Op first_use(Index fixture) const;
  [[nodiscard]] Op last_use(Index fixture) const;
  [[nodiscard]] Op first_until(Index fixture) const;
  void take_out_between(Op first, const Ops& ops, Op last);

  const Fixtures& fixtures_;
  Sequence& sequence_;
  std::vector<Index> clamping_of_; ///< By fixture; no_index if presolve left it no mode.
  mutable std::vector<Ends> ends_;
};

} // namespace ppl::search

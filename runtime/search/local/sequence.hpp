// A plan under repair: a linked list of steps that keeps its own cost, and can undo its edits.
#pragma once

#include "search/core/problem.hpp"

#include <vector>

namespace ppl::search {

/// A step is named by its operation. Ranks leave gaps, so an edit moves no other step. An operation
/// that the plan needs but does not hold at the moment is pending.
class Sequence {
public:
  struct Node {
    PricedMode mode;
    Price link = 0; ///< The price of the change into this step.
    Rank rank = 0;
    Op previous = 0;
    Op next = 0;
    ModeIndex index = no_index; ///< no_index unless placed.
    Index clamping_slot = 0;    ///< Its place in `in_clamping`,
    Index tooling_slot = 0;     ///< and in `with_tooling`.
  };

  explicit Sequence(const Problem& problem);
  Sequence(const Sequence&) = delete;
  Sequence& operator=(const Sequence&) = delete;
  ~Sequence() = default;

  void load(const Solution& solution);
  [[nodiscard]] Solution solution() const;

  [[nodiscard]] Price cost() const { return cost_; }
  [[nodiscard]] Op head() const { return problem_->size(); }
  [[nodiscard]] Op tail() const { return head() + 1; }
  [[nodiscard]] bool is_end(Op op) const { return op >= head(); }
  const Node& operator[](Op op) const { return nodes_[op]; }

  [[nodiscard]] bool is_placed(Op op) const { return nodes_[op].index != no_index; }
  [[nodiscard]] bool is_needed(Op op) const { return rules().routes.is_needed(chosen_, op); }
  [[nodiscard]] Index chosen_route(Index choice) const { return chosen_[choice]; }
  [[nodiscard]] const SoftPairTracker& soft_pairs() const { return soft_pairs_; }
  [[nodiscard]] bool has_fixtures() const { return has_fixtures_; }
  [[nodiscard]] const FixtureTracker& fixtures() const { return fixtures_; }
  [[nodiscard]] FixtureTracker& fixtures() { return fixtures_; }

  [[nodiscard]] bool is_before(Op a, Op b) const { return nodes_[a].rank < nodes_[b].rank; }
  [[nodiscard]] bool lies_between(Op first, Op op, Op last) const {
    return is_before(first, op) && is_before(op, last);
  }

  [[nodiscard]] bool is_empty(Window window) const { return !is_before(window.first, window.last); }
  [[nodiscard]] Window common_part(Window one, Window other) const {
    return {is_before(one.first, other.first) ? other.first : one.first,
            is_before(other.last, one.last) ? other.last : one.last};
  }

  /// Of those of the operations that are placed; the far end if none is.
  [[nodiscard]] Op first_of(const Ops& ops) const;
  [[nodiscard]] Op last_of(const Ops& ops) const;

  [[nodiscard]] const Ops& in_clamping(Index clamping) const { return by_clamping_[clamping]; }
  [[nodiscard]] const Ops& with_tooling(Index tooling) const { return by_tooling_[tooling]; }

  /// What a new step would add, penalties aside.
  [[nodiscard]] Price insertion_price(const PricedMode& mode, Op after) const {
    const Node& left = nodes_[after];
    const Node& right = nodes_[left.next];
    return problem_->change(left.mode, mode) + mode.cost + problem_->change(mode, right.mode) -
           right.link;
  }

  void insert(ModeIndex mode, Op after);
  void remove(Op op);

  /// Removes an operation and lists it as pending. False, and does nothing, if it is not placed.
  bool take_out(Op op);
  void take_out(Segment segment);

  /// Takes out the feature's chosen route, and lists the operations of this one as pending.
  void switch_to(Index route);

  /// It may have repeats, and operations that have since been placed or are no longer needed.
  [[nodiscard]] Ops& pending() { return pending_; }

  /// Whether the edits since the last commit keep the rules that insertion alone does not.
  [[nodiscard]] bool is_legal() const {
    return (!may_split_group_ || rules().same_setups.hold_in(*this)) &&
           (!has_fixtures_ || !was_edited() || fixtures_.rules_hold());
  }

  [[nodiscard]] bool was_edited() const { return !journal_.empty(); }
  void commit();
  void roll_back();

  /// Counts all the work that is done on the sequence, also by those who only read it.
  void spend(Ticks ticks) const { work_ += ticks; }
  [[nodiscard]] Ticks work() const { return work_; }

private:
  /// Undoing it puts `mode` back after `after`, or else removes `op`, or else chooses a route.
  struct Edit {
    Op op = no_index;
    ModeIndex mode = no_index;
    Index after_or_route = 0;
  };

  [[nodiscard]] const Rules& rules() const { return problem_->rules; }
  Index& chosen_beside(Index route) { return chosen_[rules().routes.list[route].choice]; }
  void link_in(ModeIndex index, Op after);
  void unlink(Op op);
  void spread_ranks();

  const Problem* problem_;
  std::vector<Node> nodes_;
  std::vector<Ops> by_clamping_;
  std::vector<Ops> by_tooling_;
  std::vector<Index> chosen_;
  SoftPairTracker soft_pairs_;
  FixtureTracker fixtures_;
  bool has_fixtures_;
  Ops pending_;
  std::vector<Edit> journal_;
  bool may_split_group_ = false;
  Price cost_ = 0;
  mutable Ticks work_ = 0;
};

} // namespace ppl::search

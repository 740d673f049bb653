// A plan under repair: a linked list of steps that keeps its own cost, and can undo its edits.
#pragma once

#include "search/core/problem.hpp"
#include "search/tuning.hpp"
#include "support/random.hpp"

#include <span>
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
    Index tooling_slot = 0;     ///< and in `with_tool_of`.
    bool ends_run = false;      ///< Whether it is in `run_ends_`.
  };

  struct RunEnd {
    Op op = 0;
    Index clamping = 0;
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

  /// The steps with the mode's tooling. In a long sequence, only those in its clamping too.
  [[nodiscard]] const Ops& with_tool_of(const PricedMode& mode) const {
    return by_tool_[mode.*tool_key_];
  }

  /// Whether the sequence is so long that walking it is slow. It then lists where its runs end.
  [[nodiscard]] bool is_long() const { return is_long_; }

  /// The longest segment around a step that agrees with it in `level`.
  [[nodiscard]] Segment run_around(Op op, Field level) const;

  /// Of a long sequence: the runs whose last steps are in the window.
  [[nodiscard]] std::span<const RunEnd> run_ends(Window window) const {
    return {run_ends_.data() + runs_before(window.first),
            run_ends_.data() + runs_before(window.last)};
  }

  /// Visits each step of the window after which the clamping changes. In a long sequence it
  /// visits only a sample.
  template <class Visit>
  void for_each_run_end(Window window, Random& random, Visit visit) const {
    if (is_long_) {
      const std::span<const RunEnd> ends = run_ends(window);
      const std::size_t stride = 1 + (ends.size() / tuning::long_plan::sampled_runs);
      for (std::size_t at = random.below(stride); at < ends.size(); at += stride) {
        visit(ends[at].op);
      }
      return;
    }
    for (Op op = window.first; op != window.last; op = nodes_[op].next, work_ += 2) {
      if (nodes_[op].mode.clamping != nodes_[nodes_[op].next].mode.clamping) {
        visit(op);
      }
    }
  }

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
    return rules().same_setups.hold_in(*this, moved_groups_, cut_a_run_) &&
           (!has_fixtures_ || !was_edited() || fixtures_.rules_hold());
  }

  [[nodiscard]] bool was_edited() const { return !journal_.empty(); }
  void commit();
  void roll_back();

  /// Counts all the work that is done on the sequence, also by those who only read it.
  void spend(Ticks ticks) const { work_ += ticks; }

  /// The steps of a long plan do not stay in the cache: with 10,000, all takes half as long again.
  [[nodiscard]] Ticks work() const { return work_ + (work_ / 20 * (problem_->size() / 1000)); }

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
  void make_room_after(Op op);
  [[nodiscard]] std::size_t runs_before(Op op) const;
  void set_run_end(Op op, bool ends_run);

  const Problem* problem_;
  bool is_long_;
  Field tool_key_;
  std::vector<Node> nodes_;
  std::vector<Ops> by_clamping_;
  std::vector<Ops> by_tool_;
  std::vector<Index> chosen_;
  SoftPairTracker soft_pairs_;
  FixtureTracker fixtures_;
  bool has_fixtures_;
  Ops pending_;
  std::vector<Edit> journal_;
  std::vector<RunEnd> run_ends_;    ///< In order, from the head, if the sequence is long.
  std::vector<Index> moved_groups_; ///< Since the last commit: those that had a member placed,
  bool cut_a_run_ = false;          ///< and whether a step was put inside another clamping's run.
  Price cost_ = 0;
  mutable Ticks work_ = 0;
};

} // namespace ppl::search

// A plan under repair: a linked list of steps that keeps its own cost, and can undo its edits.
#pragma once

#include "search/core/problem.hpp"

#include <vector>

namespace ppl::search {

/// Steps carry rising ranks, so any two compare in constant time and an edit moves nothing. An
/// operation that the plan needs but does not hold at the moment is pending.
class Sequence {
public:
  using Rank = std::uint64_t;

  struct Node {
    PricedMode mode;
    Price link = 0; ///< The price of the change into this step.
    Rank rank = 0;
    Op previous = 0;
    Op next = 0;
    ModeIndex index = no_index; ///< no_index unless placed.
    Index clamping_slot = 0;
    Index tooling_slot = 0;
  };

  /// Where the placed operations of a soft pair stand. With none on a side, it is an end.
  struct SoftState {
    Op last_early = 0;
    Op first_late = 0;
    bool broken = false;
  };

  explicit Sequence(const Problem& problem);

  void load(const Solution& solution);
  [[nodiscard]] Solution solution() const;

  [[nodiscard]] Price cost() const { return cost_; }
  [[nodiscard]] Op head() const { return problem_->size(); }
  [[nodiscard]] Op tail() const { return problem_->size() + 1; }
  [[nodiscard]] bool is_end(Op op) const { return op >= head(); }
  const Node& operator[](Op op) const { return nodes_[op]; }

  [[nodiscard]] bool is_placed(Op op) const { return nodes_[op].index != no_index; }
  [[nodiscard]] bool is_needed(Op op) const {
    const Index route = problem_->rules.ops[op].route;
    return route == no_index || chosen_[problem_->rules.routes[route].choice] == route;
  }
  [[nodiscard]] Index chosen_route(Index choice) const { return chosen_[choice]; }
  [[nodiscard]] const SoftState& soft(Index index) const { return softs_[index]; }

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

  /// The old route's operations must have been removed.
  void choose(Index route);

  /// Whether the edits since the last commit leave every same-setup group in one run.
  [[nodiscard]] bool keeps_groups() const;

  [[nodiscard]] bool was_edited() const { return !journal_.empty(); }
  void commit();
  void roll_back();

  [[nodiscard]] Ticks work() const { return work_; }

private:
  /// Undoing it puts `mode` back after `after`, or else removes `op`, or else chooses a route.
  struct Edit {
    Op op = no_index;
    ModeIndex mode = no_index;
    Index after_or_route = 0;
  };

  void link_in(ModeIndex index, Op after);
  void unlink(Op op);
  /// Of those of the operations that are placed; the far end if none is.
  [[nodiscard]] Op first_of(const Ops& ops) const;
  [[nodiscard]] Op last_of(const Ops& ops) const;

  void review_softs(Op op);
  void spread_ranks();
  [[nodiscard]] bool is_one_run(const Ops& group) const;

  const Problem* problem_;
  std::vector<Node> nodes_;
  std::vector<Ops> by_clamping_;
  std::vector<Ops> by_tooling_;
  std::vector<Index> chosen_;
  std::vector<SoftState> softs_;
  std::vector<Edit> journal_;
  bool may_split_group_ = false;
  Price cost_ = 0;
  mutable Ticks work_ = 0;
};

} // namespace ppl::search

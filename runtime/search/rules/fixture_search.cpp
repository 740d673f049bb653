// A plan is built from its start, a block at a time. A block is a component of the order graph: its
// operations share a setup, and any plan can be rearranged to cut them one after another. There is
// one exception. If an operation of the block ends the very fixture that holds it, it must be that
// fixture's last use, and other blocks may have to go in before it. It is then held back.
//
// Doing a block early only opens fixtures, unless it ends one that another block could still use.
// So all other blocks are done as soon as they can be, and the search branches on these alone.
#include "search/rules/fixture_search.hpp"

#include "search/core/state_table.hpp"
#include "search/rules/fixtures.hpp"
#include "search/tuning.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

class FixtureSearch {
public:
  FixtureSearch(const Model& model, const FixtureTrial& trial, FeasibilityBudget& budget)
      : model_{model}, budget_{budget},
        numbering_{.op_of = Ops(model.operations.size(), no_index)} {
    for (const Component& component : trial.components) {
      Block& block = blocks_.emplace_back(Block{numbering_.size()});
      for (const OperationId id : component) {
        numbering_.op_of[id.index()] = numbering_.size();
        numbering_.sources.push_back(id);
        block_of_.push_back(static_cast<Index>(blocks_.size() - 1));
      }
      block.end = numbering_.size();
    }
    fixtures_ = Fixtures::as_stated(model, numbering_);
    earlier_ = stated_pairs(model, numbering_);
    state_.assign(earlier_.width() + 1, 0);
    seen_ = StateTable{state_.size()};
    for (const Fixtures::Fixture& fixture : fixtures_.list) {
      statuses_.push_back({.missing = fixture.needed.size()});
    }
    for (const FixtureRule& rule : model.fixture_rules) {
      const Index fixture = fixtures_.find(clamping_of(rule));
      if (fixture != no_index && rule.kind == FixtureRuleKind::needs &&
          std::ranges::none_of(rule.subject.operations,
                               [&](OperationId id) { return trial.may_hold[id.index()]; })) {
        ++statuses_[fixture].endings;
      }
      budget_.spend(50 + (30 * rule.subject.operations.size()));
    }
    for (Index block = 0; block < blocks_.size(); ++block) {
      describe(block, common_clampings(model, trial.components[block]));
    }
    budget_.spend(numbering_.size() * (300 + (4 * earlier_.width())));
  }

  FeasibilityResult decide(bool keep_order) {
    if (!search(nullptr, {}, 0)) {
      return {gave_up_ ? Feasibility::undecided : Feasibility::no_plan, {}};
    }
    const Plan first = plan();
    return {Feasibility::has_plan, keep_order && place_in_order() ? plan() : first};
  }

private:
  /// A clamping for a whole block.
  struct Option {
    Index block = 0;
    ClampingKey key = 0;
    Index fixture = no_index;
    Op ender = no_index; ///< The operation of the block that ends this fixture.
  };

  struct Block {
    Op first = 0;
    Op end = 0;
    std::vector<Option> options;
    std::vector<Index> ends; ///< Fixtures.
    Op waited_for = no_index;
  };

  struct Status {
    std::size_t missing = 0;
    std::size_t endings = 0;
    std::vector<Index> users; ///< Blocks.
  };

  /// An option whose block is done but for its ender, or null. The clamping cannot change then.
  using Held = const Option*;

  void describe(Index index, const std::vector<ClampingKey>& clampings) {
    Block& block = blocks_[index];
    const Bits earlier = earlier_[block.first];
    for (Op op = block.first; op < block.end; ++op) {
      add_all(earlier, earlier_[op]);
      if (!fixtures_.empty()) {
        block.ends.insert(block.ends.end(), fixtures_.ended_by[op].begin(),
                          fixtures_.ended_by[op].end());
      }
    }
    for (const ClampingKey key : clampings) {
      Option option{index, key, fixtures_.find(key)};
      if (option.fixture != no_index) {
        const Ops& until = fixtures_.list[option.fixture].until;
        const std::span enders{std::ranges::lower_bound(until, block.first),
                               std::ranges::lower_bound(until, block.end)};
        option.ender = enders.empty() ? no_index : enders.front();
        if (enders.size() > 1 || (!enders.empty() && has(earlier, option.ender))) {
          continue; // It cannot go last.
        }
        statuses_[option.fixture].users.push_back(index);
      }
      block.options.push_back(option);
    }
    for (Op op = block.first; op < block.end; ++op) {
      drop(earlier, op);
    }
  }

  // The state.

  void cut(Op op, ClampingKey key) {
    add(state_, op);
    steps_.emplace_back(op, key);
    count(op, 1);
  }

  void undo_to(std::size_t steps) {
    for (; steps_.size() > steps; steps_.pop_back()) {
      drop(state_, steps_.back().first);
      count(steps_.back().first, -1);
    }
  }

  void count(Op op, int change) {
    if (fixtures_.empty()) {
      return;
    }
    for (const Index fixture : fixtures_.needed_by[op]) {
      statuses_[fixture].missing -= change;
    }
    for (const Index fixture : fixtures_.ended_by[op]) {
      statuses_[fixture].endings += ignores_ends_ ? 0 : change;
    }
    budget_.spend(10 + (2 * (fixtures_.needed_by[op].size() + fixtures_.ended_by[op].size())));
  }

  /// Cuts the option's block, or else the ender that it holds back. Gives what is held then.
  Held take(const Option& option, Held held, bool may_hold_back) {
    if (&option == held) {
      cut(option.ender, option.key);
      return nullptr;
    }
    for (Op op = blocks_[option.block].first; op < blocks_[option.block].end; ++op) {
      if (op != option.ender) {
        cut(op, option.key);
      }
    }
    if (option.ender == no_index) {
      return held;
    }
    return may_hold_back && can_hold_back(option) ? &option : take(option, &option, false);
  }

  [[nodiscard]] bool is_complete() const { return steps_.size() == numbering_.size(); }

  [[nodiscard]] bool is_pending(Index block) const {
    return !has(state_, blocks_[block].first) && !has(state_, blocks_[block].end - 1);
  }

  [[nodiscard]] bool has_ended(const Option& option) const {
    return option.fixture != no_index && statuses_[option.fixture].endings > 0;
  }

  [[nodiscard]] bool can_hold_back(const Option& option) const {
    const Block& block = blocks_[option.block];
    return option.ender != no_index && block.end - block.first > 1 && !has_ended(option);
  }

  [[nodiscard]] bool is_open(const Option& option, Held held) const {
    return !has_ended(option) &&
           (option.fixture == no_index || statuses_[option.fixture].missing == 0) &&
           (held == nullptr || (option.key == held->key && option.ender == no_index));
  }

  /// An operation that the hard order still wants before the block, or no_index.
  Op waits_for(Block& block) {
    if (block.waited_for == no_index || has(state_, block.waited_for)) {
      block.waited_for = last_outside(earlier_[block.first], state_).value_or(no_index);
      budget_.spend(earlier_.width());
    }
    return block.waited_for;
  }

  /// A way to do the block now, or null.
  const Option* open_option(Index index, Held held) {
    Block& block = blocks_[index];
    budget_.spend(4);
    if (!is_pending(index) || waits_for(block) != no_index) {
      return nullptr;
    }
    budget_.spend(3 * block.options.size());
    const auto found = std::ranges::find_if(
        block.options, [&](const Option& option) { return is_open(option, held); });
    return found == block.options.end() ? nullptr : &*found;
  }

  /// Whether `test` holds for any pending block that would lose a fixture if this one were done.
  template <class Test>
  bool harms_any(Index block, Test test) {
    return std::ranges::any_of(blocks_[block].ends, [&](Index fixture) {
      return statuses_[fixture].endings == 0 &&
             std::ranges::any_of(statuses_[fixture].users, [&](Index user) {
               budget_.spend(2);
               return user != block && is_pending(user) && test(user);
             });
    });
  }

  bool is_harmless(Index block) {
    return ignores_ends_ || !harms_any(block, [](Index) { return true; });
  }

  // The search.

  void do_all_harmless(Held held) {
    for (std::size_t before = no_index; std::exchange(before, steps_.size()) != steps_.size();) {
      gave_up_ = gave_up_ || budget_.is_exhausted();
      for (Index block = 0; block < blocks_.size() && !gave_up_; ++block) {
        if (const Option* option = open_option(block, held);
            option != nullptr && is_harmless(block)) {
          take(*option, held, false);
        }
      }
    }
  }

  /// Whether the plan could be finished if no more fixtures ended.
  bool has_hope() {
    const std::size_t steps = steps_.size();
    ignores_ends_ = true;
    do_all_harmless(nullptr);
    const bool finished = is_complete();
    undo_to(steps);
    ignores_ends_ = false;
    return finished;
  }

  /// Blocks of which one may as well go next: a stubborn set. It holds whatever its blocks would
  /// harm, and something that each waits for if it cannot go now. So the first of them in any plan
  /// can move to the front. It grows from the last such set, to finish one tangle of fixtures
  /// before the next; states then meet again, and independent tangles do not multiply.
  std::vector<Index> blocks_to_try(Held held, const std::vector<Index>& last_set) {
    std::vector<Index> pending;
    for (Index block = 0; block < blocks_.size(); ++block) {
      if (is_pending(block)) {
        pending.push_back(block);
      }
    }
    if (held != nullptr) {
      return pending;
    }
    const auto seed = std::ranges::find_if(last_set, [&](Index one) { return is_pending(one); });
    std::vector<Index> set;
    BitSet<Index> members{blocks_.size()};
    const auto include = [&](Index block) {
      if (!members.contains(block)) {
        members.insert(block);
        set.push_back(block);
      }
      return false;
    };
    include(seed == last_set.end() ? pending.front() : *seed);
    // NOLINTNEXTLINE(modernize-loop-convert): `include` adds to the set as the loop runs.
    for (std::size_t at = 0; at < set.size(); ++at) {
      Block& block = blocks_[set[at]];
      if (const Op op = waits_for(block); op != no_index) {
        include(block_of_[op]);
      } else if (std::ranges::any_of(block.options,
                                     [&](const Option& one) { return can_hold_back(one); })) {
        return pending; // The blocks that go in with it would have to move too.
      } else if (open_option(set[at], nullptr) != nullptr) {
        harms_any(set[at], include);
      } else {
        for (const Option& option : block.options) {
          if (!has_ended(option)) {
            const Ops& needed = fixtures_.list[option.fixture].needed;
            include(block_of_[*std::ranges::find_if(needed, [&](Op one) {
              budget_.spend(1);
              return !has(state_, one);
            })]);
          }
        }
      }
    }
    return set;
  }

  /// The ways to do a block now that differ in what they leave: one, and those that hold back.
  std::vector<const Option*> moves_of(Index block, Held held) {
    const Option* first = open_option(block, held);
    if (first == nullptr) {
      return held != nullptr && held->block == block ? std::vector{held} : std::vector<Held>{};
    }
    std::vector<const Option*> moves{first};
    for (const Option& option : blocks_[block].options) {
      if (&option != first && can_hold_back(option) && is_open(option, held)) {
        moves.push_back(&option);
      }
    }
    return moves;
  }

  bool branch(Held held, const std::vector<Index>& last_set, std::size_t depth) {
    // The look ahead is as expensive as a whole plan, and most parts never need it.
    if (has_backtracked_ && held == nullptr && !has_hope()) {
      return false;
    }
    std::vector<Index> blocks = blocks_to_try(held, last_set);
    if (held != nullptr) {
      blocks.push_back(held->block);
    }
    const std::size_t steps = steps_.size();
    for (const Index block : blocks) {
      for (const Option* option : moves_of(block, held)) {
        gave_up_ = gave_up_ || (has_backtracked_ && budget_.is_spent()) ||
                   depth > tuning::limits::feasibility_depth;
        if (gave_up_) {
          return false;
        }
        if (search(take(*option, held, true), blocks, depth + 1)) {
          return true;
        }
        undo_to(steps);
      }
    }
    return false;
  }

  /// Finishes the plan if it can. Otherwise the caller must undo its steps.
  bool search(Held held, const std::vector<Index>& last_set, std::size_t depth) {
    do_all_harmless(held);
    if (is_complete()) {
      return true;
    }
    state_.back() = held == nullptr ? no_index : held->fixture;
    const Index state = seen_.find_or_add(state_, hash_of(state_));
    has_failed_.resize(seen_.size(), false);
    budget_.spend(300 + (20 * state_.size()));
    if (!has_failed_[state] && branch(held, last_set, depth)) {
      return true;
    }
    has_failed_[state] = true;
    has_backtracked_ = true;
    return false;
  }

  /// Takes a move of the block after which the plan can still be finished, if it has one.
  bool place(Index block, Held& held) {
    const std::size_t before = steps_.size();
    for (const Option* option : moves_of(block, held)) {
      const bool is_safe = option != held && is_harmless(block);
      const Held next = take(*option, held, !is_safe);
      const std::size_t after = steps_.size();
      if (is_safe || search(next, {}, 0)) {
        undo_to(after);
        held = next;
        return true;
      }
      undo_to(before);
    }
    return false;
  }

  /// Builds the plan anew, always with the first block that can go. False if the work runs out.
  bool place_in_order() {
    undo_to(0);
    Held held = nullptr;
    for (Index block = 0; !is_complete() && !gave_up_ && !budget_.is_exhausted();) {
      block = place(block, held) ? 0 : block + 1;
    }
    return is_complete();
  }

  [[nodiscard]] Plan plan() const {
    Plan found;
    for (const auto& [op, key] : steps_) {
      found.steps.push_back(step_in(model_, numbering_.sources[op], key));
    }
    return found;
  }

  const Model& model_;
  FeasibilityBudget& budget_;
  Numbering numbering_; ///< Block after block.
  Fixtures fixtures_;
  BitRows earlier_; ///< The row of a block's first operation has all that goes before the block.
  std::vector<Block> blocks_;
  std::vector<Index> block_of_;

  std::vector<Word> state_; ///< The operations that are done, and a word for the held fixture.
  std::vector<std::pair<Op, ClampingKey>> steps_;
  std::vector<Status> statuses_; ///< By fixture.
  bool ignores_ends_ = false;

  StateTable seen_{1};
  std::vector<bool> has_failed_;
  bool has_backtracked_ = false;
  bool gave_up_ = false;
};

} // namespace

FeasibilityResult search_fixtures(const Model& model, const FixtureTrial& trial,
                                  FeasibilityBudget& budget) {
  return FixtureSearch{model, trial, budget}.decide(trial.keep_order);
}

} // namespace ppl::search

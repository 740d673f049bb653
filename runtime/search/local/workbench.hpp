// What every move works with: the plan, the operations taken out of it, and ways to put them back.
#pragma once

#include "search/local/inserter.hpp"
#include "search/local/sequence.hpp"
#include "support/random.hpp"

#include <array>
#include <utility>
#include <vector>

namespace ppl::search {

class Neighbours;

/// The steps from `first` to `last`, both included.
struct Stretch {
  Op first = 0;
  Op last = 0;
};

/// What the steps of a run have in common.
using Level = Index PricedMode::*;

/// A move takes steps out and may force some into new places. Greedy insertion then completes
/// the plan, and the annealer keeps or undoes the whole.
class Workbench {
public:
  Workbench(const Problem& shared, Random generator);
  Workbench(const Workbench&) = delete;
  Workbench& operator=(const Workbench&) = delete;
  ~Workbench() = default;

  const Problem& problem;
  Sequence sequence;
  Inserter inserter;
  Random random;

  /// The move is undone if the plan then costs more than this.
  Price threshold = infinite;

  /// Null where no step is much better placed after one operation than after another.
  const Neighbours* neighbours = nullptr;

  /// For a move's own use.
  std::vector<ModeIndex> scratch_modes;

  /// Hard pairs that stood in the way of recent exchanges.
  std::array<std::pair<Op, Op>, 16> recent_blockers{};

  [[nodiscard]] Op random_step();

  /// A step of a random clamping, so that small setups come up as often as large ones.
  [[nodiscard]] Op step_of_random_setup();

  /// Mostly the setup, or the tool where changing that is dearer. Now and then the machine.
  [[nodiscard]] Level random_level(Op op);

  [[nodiscard]] Stretch run_around(Op op, Level level);
  [[nodiscard]] const std::vector<ModeIndex>& modes_in(Index clamping) const {
    return modes_in_[clamping];
  }

  /// Makes a placed operation pending; ignores any other.
  void take_out(Op op);
  void take_out(Stretch stretch);

  /// Takes out each of the operation's direct predecessors and successors with some probability.
  void take_out_relatives(Op op, double probability);

  /// Drops the chosen route of the feature, and makes the operations of this one pending.
  void switch_to(Index route);

  /// Places a pending operation whatever the order says, and takes out those then on the wrong
  /// side.
  void force(ModeIndex mode, Op after);

  /// Takes out the ancestors that stand after a placed operation, and descendants before it.
  void clear_way_for(Op op);

  [[nodiscard]] const Ops& pending() const { return pending_; }

  /// Inserts the pending operations greedily. True if the plan is then whole, legal and within the
  /// threshold. The caller commits the sequence, or rolls it back.
  [[nodiscard]] bool complete();

  void spend(Ticks ticks) { work_ += ticks; }
  [[nodiscard]] Ticks work() const { return work_ + sequence.work() + inserter.work(); }

private:
  template <bool Backward>
  void evict(Op op, Sequence::Rank rank);
  void order_pending();
  [[nodiscard]] bool put_back();

  std::vector<std::vector<ModeIndex>> modes_in_; ///< Each operation's cheapest, by clamping.
  Ops pending_;
  Ops stack_;
  std::vector<std::uint64_t> seen_;
  std::uint64_t stamp_ = 0;
  Ticks work_ = 0;
};

} // namespace ppl::search

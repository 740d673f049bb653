// What every move works with: the plan, and ways to ruin and recreate it.
#pragma once

#include "search/local/inserter.hpp"
#include "search/local/sequence.hpp"
#include "support/random.hpp"

#include <array>
#include <utility>
#include <vector>

namespace ppl::search {

class Neighbours;

/// A move takes steps out and may force some into new places. Greedy insertion then completes
/// the plan, and the caller keeps or undoes the whole.
class PlanEditor {
public:
  PlanEditor(const Problem& shared, Random generator);
  PlanEditor(const PlanEditor&) = delete;
  PlanEditor& operator=(const PlanEditor&) = delete;
  ~PlanEditor() = default;

  const Problem& problem;
  Sequence sequence;
  OrderChecker order;
  Random random;

  /// The move is undone if the plan then costs more than this.
  Price threshold = infinite;

  /// Null unless the part is a tour.
  const Neighbours* neighbours = nullptr;

  /// For a move's own use.
  std::vector<ModeIndex> scratch_modes;

  /// Hard pairs that stood in the way of recent exchanges.
  std::array<std::pair<Op, Op>, 16> recent_blockers{};

  [[nodiscard]] Op random_step();

  /// A step of a random clamping, so that small setups come up as often as large ones.
  [[nodiscard]] Op step_of_random_setup();

  /// What the steps of a run are to have in common: mostly the clamping, or the station where a
  /// tool change is expensive. Now and then the machine.
  [[nodiscard]] Field random_level(Op op);

  /// The cheapest mode there of each operation that has one.
  [[nodiscard]] const std::vector<ModeIndex>& modes_in(Index clamping) const {
    return modes_in_[clamping];
  }

  /// Takes out each of the operation's direct predecessors and successors with some probability.
  void take_out_relatives(Op op, double probability);

  /// Where the hard order and the fixtures let a pending operation go in this mode. It may be
  /// empty.
  [[nodiscard]] Window window(const PricedMode& mode);

  /// Takes out the steps that are on the wrong side of this placed one.
  void clear_way_for(Op op);

  /// Places a pending operation whatever the rules say, and clears the way for it. If its fixture
  /// needs another route, it takes that.
  void force(ModeIndex mode, Op after);

  /// Inserts the pending operations greedily. True if the plan is then whole, legal and within the
  /// threshold. The caller commits the sequence, or rolls it back.
  [[nodiscard]] bool complete();

private:
  void order_pending();
  [[nodiscard]] bool insert_pending();

  Inserter inserter_;
  std::vector<std::vector<ModeIndex>> modes_in_;
  Marks seen_;
};

} // namespace ppl::search

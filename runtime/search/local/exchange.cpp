// Path-preserving exchanges: a chain of steps each take a new successor from their neighbour
// lists, and the last takes the one that the first gave up. With three, two segments swap.
#include "search/local/moves.hpp"
#include "search/local/neighbours.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <array>
#include <cassert>

namespace ppl::search {
namespace {

constexpr std::size_t most_cuts = 7;

class Exchange {
public:
  explicit Exchange(PlanEditor& editor)
      : editor_{editor}, sequence_{editor.sequence}, neighbours_{*editor.neighbours},
        slack_{editor.threshold - editor.sequence.cost()} {}

  void search() {
    // Five cuts come up most often, by trial.
    deepest_ = editor_.random.pick(std::array<std::size_t, 6>{3, 5, 5, 5, most_cuts, most_cuts});
    for (lookups_left_ = tuning::tour::lookups; lookups_left_ > 0; --lookups_left_) {
      const Op first = editor_.random.below(editor_.problem.size() + 1);
      cuts_[0] = first;
      if (sequence_.is_placed(first) && extend(1, 0)) {
        apply();
        break;
      }
    }
    sequence_.spend(7 * (tuning::tour::lookups - lookups_left_));
  }

private:
  /// The price of the step after `op`, less its potential. Those cancel when the chain closes.
  [[nodiscard, gnu::always_inline]] Price net(Op op, Op next) const {
    const PricedMode& mode = sequence_[next].mode;
    return editor_.problem.change(sequence_[op].mode, mode) + mode.cost -
           neighbours_.potential(mode.op);
  }

  [[nodiscard]] Price net_now(Op op) const {
    const Sequence::Node& next = sequence_[sequence_[op].next];
    return next.link + next.mode.cost - neighbours_.potential(next.mode.op);
  }

  /// The chain so far has added `added`. Every chain that pays can be begun where no prefix of it
  /// adds more than the slack.
  bool extend(std::size_t count, Price added) {
    const Op op = cuts_[count - 1];
    const Price freed = added - net_now(op);
    // An even number of cuts always leaves a loop apart from the path.
    const bool closes_next = count % 2 == 0;
    for (const Neighbours::Entry& entry : neighbours_.after(op)) {
      if (freed + entry.net > slack_ || (lookups_left_ <= 0 && !closes_next)) {
        break;
      }
      --lookups_left_;
      const Op next = entry.next == sequence_.head() ? sequence_.tail() : entry.next;
      const Op cut = sequence_[next].previous;
      if (cut == op || !sequence_.is_placed(next) ||
          (deepest_ == 3 && count == 2 && !is_in_turn(cut))) {
        continue;
      }
      const Price sum = freed + net(op, next);
      if (sum > slack_ || std::count(cuts_.data(), &cuts_[count], cut) != 0) {
        continue;
      }
      cuts_[count] = cut;
      if (closes_next && sum - net_now(cut) + net(cut, sequence_[cuts_[0]].next) <= slack_ &&
          find_new_order(count + 1) && keeps_order()) {
        return true;
      }
      if (count + 1 < deepest_ && extend(count + 1, sum)) {
        return true;
      }
    }
    return false;
  }

  /// Three cuts leave one path only if they follow each other round the plan.
  [[nodiscard]] bool is_in_turn(Op third) const {
    const Rank origin = sequence_[cuts_[0]].rank;
    return sequence_[cuts_[1]].rank - origin < sequence_[third].rank - origin;
  }

  /// Piece p runs from after the cut that is p-th in the plan, to the next. False on a loop.
  bool find_new_order(std::size_t count) {
    std::array<std::size_t, most_cuts> place{};
    std::array<std::size_t, most_cuts> cut_at{};
    for (std::size_t cut = 0; cut < count; ++cut) {
      for (std::size_t other = 0; other < count; ++other) {
        place[cut] += sequence_.is_before(cuts_[other], cuts_[cut]) ? 1 : 0;
      }
      cut_at[place[cut]] = cut;
      sorted_[place[cut]] = cuts_[cut];
      ranks_[place[cut]] = sequence_[cuts_[cut]].rank;
    }
    sequence_.spend(20 + (count * count));
    // Follows the new links from the first cut in the plan, until they reach the piece with the
    // end.
    pieces_ = 0;
    for (std::size_t piece = place[(cut_at[0] + 1) % count]; piece != count - 1;
         piece = place[(cut_at[piece + 1] + 1) % count]) {
      order_[pieces_++] = piece;
      new_place_[piece + 1] = pieces_;
    }
    new_place_[count] = count;
    return pieces_ == count - 1;
  }

  [[nodiscard]] Segment piece(std::size_t index) const {
    return {sequence_[sorted_[index]].next, sorted_[index + 1]};
  }

  /// Where the step's piece would go, counting what stays in front as 0.
  [[nodiscard]] std::size_t new_place_of(Op op) const {
    std::size_t cuts_before = 0;
    for (std::size_t cut = 0; cut <= pieces_; ++cut) {
      cuts_before += ranks_[cut] < sequence_[op].rank ? 1 : 0;
    }
    return new_place_[cuts_before];
  }

  [[nodiscard]] bool reverses(Op early, Op late) {
    sequence_.spend(2 + pieces_);
    return new_place_of(early) > new_place_of(late) && sequence_.is_placed(early) &&
           sequence_.is_placed(late);
  }

  /// Only a step of a piece that moves can come before a predecessor.
  bool keeps_order() {
    // The same few pairs block most exchanges, so they are tried first. A hit moves one halfway to
    // the front, and a new one goes into the back half.
    auto& blockers = editor_.recent_blockers;
    for (auto pair = blockers.begin(); pair != blockers.end(); ++pair) {
      if (reverses(pair->first, pair->second)) {
        std::iter_swap(pair, blockers.begin() + ((pair - blockers.begin()) / 2));
        return false;
      }
    }
    for (Op op = sequence_[sorted_[1]].next; sequence_[op].rank <= ranks_[pieces_];
         op = sequence_[op].next) {
      for (const Op early : editor_.problem.rules.order.predecessors[op]) {
        if (sequence_[early].rank > ranks_[0] && reverses(early, op)) {
          blockers[blockers.size() - 1 - editor_.random.below(blockers.size() / 2)] = {early, op};
          return false;
        }
      }
      sequence_.spend(4);
    }
    return true;
  }

  /// A piece that still comes after those that stayed can stay too.
  void apply() {
    assert(pieces_ >= 2 && pieces_ < most_cuts);
    std::array<Segment, most_cuts> segments{};
    for (std::size_t index = 0; index < pieces_; ++index) {
      segments[index] = piece(order_[index]);
    }
    Op after = sorted_[0];
    for (std::size_t index = 0, stayed = 0; index < pieces_; ++index) {
      if (order_[index] >= stayed) {
        stayed = order_[index];
        after = segments[index].last;
        continue;
      }
      for (Op op = segments[index].first; after != segments[index].last;) {
        const Sequence::Node node = sequence_[op];
        editor_.sequence.remove(op);
        editor_.sequence.insert(node.index, after);
        after = std::exchange(op, node.next);
      }
    }
  }

  PlanEditor& editor_;
  const Sequence& sequence_;
  const Neighbours& neighbours_;
  Price slack_;
  int lookups_left_ = 0;
  std::size_t deepest_ = 3;

  std::array<Op, most_cuts> cuts_{};   ///< Each gives up its successor to the one before it here.
  std::array<Op, most_cuts> sorted_{}; ///< The same, in the order of the plan.
  std::array<std::size_t, most_cuts> order_{}; ///< The new order of the pieces.
  std::array<Rank, most_cuts> ranks_{};
  std::array<std::size_t, most_cuts + 1> new_place_{};
  std::size_t pieces_ = 0;
};

} // namespace

void exchange_segments(PlanEditor& editor) {
  Exchange{editor}.search();
}

} // namespace ppl::search

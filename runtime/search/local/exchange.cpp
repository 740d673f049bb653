// Path-preserving exchanges: a chain of steps each take a new successor from their neighbour
// lists, and the last takes the one that the first gave up. With three, two stretches swap.
#include "search/core/tune.hpp"
#include "search/local/moves.hpp"
#include "search/local/neighbours.hpp"

#include <algorithm>
#include <array>

namespace ppl::search {
namespace {

constexpr std::size_t most_cuts = 15;

class Exchange {
public:
  explicit Exchange(Workbench& bench)
      : bench_{bench}, sequence_{bench.sequence}, neighbours_{*bench.neighbours},
        slack_{bench.threshold - bench.sequence.cost()} {}

  void search() {
    const Op first = bench_.random_step();
    cuts_[0] = bench_.random.chance(0.5) ? first : sequence_[first].previous;
    deepest_ = bench_.random.chance(TUNE(XDEEP, 0.5)) ? most_cuts : 3;
    if (extend(1, 0)) {
      apply();
    }
  }

private:
  [[nodiscard]] Op listed(Op op) const { return std::min(op, sequence_.head()); }

  /// What the step would pay more for that successor, net of potentials, which cancel in the end.
  [[nodiscard]] Price surcharge(Op op, Op next) const {
    const Op old = sequence_[op].next;
    const auto net = [&](Op to) {
      return sequence_[to].mode.cost - neighbours_.potential(listed(to));
    };
    return bench_.problem.change(sequence_[op].mode, sequence_[next].mode) + net(next) -
           sequence_[old].link - net(old);
  }

  bool extend(std::size_t count, Price added) {
    const Op op = cuts_[count - 1];
    // An even number of cuts always leaves a loop apart from the path.
    if (count > 1 && count % 2 == 1 && added + surcharge(op, sequence_[cuts_[0]].next) <= slack_ &&
        find_new_order(count) && keeps_order()) {
      return true;
    }
    const Ops& list = neighbours_.after(op);
    std::size_t at = bench_.random.below(list.size());
    for (std::size_t left = list.size(); left > 0 && count < deepest_ && budget_ > 0; --left) {
      const Op next = list[at] == sequence_.head() ? sequence_.tail() : list[at];
      at = at + 1 == list.size() ? 0 : at + 1;
      bench_.spend(6);
      if (!sequence_.is_placed(next)) {
        continue;
      }
      const Price sum = added + surcharge(op, next);
      cuts_[count] = sequence_[next].previous;
      if (sum <= slack_ && std::count(cuts_.data(), &cuts_[count], cuts_[count]) == 0) {
        --budget_;
        bench_.spend(25);
        if (extend(count + 1, sum)) {
          return true;
        }
      }
    }
    return false;
  }

  /// Piece p runs from after the cut that is p-th in the plan, to the next. False on a loop.
  bool find_new_order(std::size_t count) {
    std::array<std::size_t, most_cuts> place{};
    std::array<std::size_t, most_cuts> cut_at{};
    for (std::size_t cut = 0; cut < count; ++cut) {
      for (std::size_t other = 0; other < count; ++other) {
        place[cut] += sequence_[cuts_[other]].rank < sequence_[cuts_[cut]].rank ? 1 : 0;
      }
      cut_at[place[cut]] = cut;
      sorted_[place[cut]] = cuts_[cut];
    }
    bench_.spend(20 + (count * count));
    pieces_ = 0;
    for (std::size_t piece = place[(cut_at[0] + 1) % count]; piece != count - 1;
         piece = place[(cut_at[piece + 1] + 1) % count]) {
      new_place_[piece] = pieces_;
      order_[pieces_++] = piece;
    }
    return pieces_ == count - 1;
  }

  [[nodiscard]] Stretch piece(std::size_t index) const {
    return {sequence_[sorted_[index]].next, sorted_[index + 1]};
  }

  bool keeps_order() {
    const Sequence::Rank start = sequence_[sorted_[0]].rank;
    for (std::size_t index = 1; index < pieces_; ++index) {
      const Stretch stretch = piece(index);
      for (Op op = stretch.first, end = sequence_[stretch.last].next; op != end;
           op = sequence_[op].next) {
        for (const Op early : bench_.problem.rules.ops[op].predecessors) {
          bench_.spend(2);
          if (!sequence_.is_placed(early) || sequence_[early].rank <= start) {
            continue;
          }
          std::size_t home = index;
          while (sequence_[early].rank <= sequence_[sorted_[home]].rank) {
            --home;
          }
          if (new_place_[home] > new_place_[index]) {
            return false;
          }
        }
        bench_.spend(4);
      }
    }
    return true;
  }

  /// A piece that still comes after those that stayed can stay too.
  void apply() {
    std::array<Stretch, most_cuts> stretches{};
    for (std::size_t index = 0; index < pieces_; ++index) {
      stretches[index] = piece(order_[index]);
    }
    Op after = sorted_[0];
    for (std::size_t index = 0, stayed = 0; index < pieces_; ++index) {
      if (order_[index] >= stayed) {
        stayed = order_[index];
        after = stretches[index].last;
        continue;
      }
      for (Op op = stretches[index].first; after != stretches[index].last;) {
        const Sequence::Node node = sequence_[op];
        bench_.sequence.remove(op);
        bench_.sequence.insert(node.index, after);
        after = std::exchange(op, node.next);
      }
    }
  }

  Workbench& bench_;
  const Sequence& sequence_;
  const Neighbours& neighbours_;
  Price slack_;
  int budget_ = TUNE(XBUD, 40);
  std::size_t deepest_ = 3;

  std::array<Op, most_cuts> cuts_{}; ///< Each gives up its successor to the one before it here.
  std::array<Op, most_cuts> sorted_{};
  std::array<std::size_t, most_cuts> order_{};
  std::array<std::size_t, most_cuts> new_place_{};
  std::size_t pieces_ = 0;
};

} // namespace

void exchange_stretches(Workbench& bench) {
  Exchange{bench}.search();
}

} // namespace ppl::search

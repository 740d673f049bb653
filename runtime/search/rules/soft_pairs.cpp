#include "search/rules/soft_pairs.hpp"

#include "search/local/sequence.hpp"

namespace ppl::search {

void SoftPairs::add_pair(Pair pair, const Routes& routes, const HardOrder& order) {
  const bool always_kept = std::ranges::all_of(pair.early, [&](Op early) {
    return std::ranges::all_of(pair.late, [&](Op late) {
      return order.precedes(early, late) || routes.excludes(early, late);
    });
  });
  if (pair.penalty == 0 || always_kept) {
    return;
  }
  for (const Op op : pair.early) {
    early_in[op].push_back(static_cast<Index>(list.size()));
  }
  for (const Op op : pair.late) {
    late_in[op].push_back(static_cast<Index>(list.size()));
  }
  list.push_back(std::move(pair));
}

SoftPairs SoftPairs::compile(const Model& model, const Numbering& numbering, const Routes& routes,
                             const HardOrder& order) {
  const std::vector<std::vector<Index>> none(numbering.size());
  SoftPairs pairs{{}, none, none};
  for (const SoftPair& pair : model.soft_pairs) {
    pairs.add_pair({numbering.ops_of(pair.before.operations),
                    numbering.ops_of(pair.after.operations),
                    numbering.price(model.lot * pair.penalty)},
                   routes, order);
  }
  return pairs;
}

SoftPairs SoftPairs::restricted_to(const Ops& kept, const Ops& owned, const Routes& routes,
                                   const Routes& kept_routes, const HardOrder& kept_order) const {
  const std::vector<std::vector<Index>> none(kept.size());
  SoftPairs restricted{{}, none, none};
  for (const Op op : owned) {
    for (const Index index : late_in[op]) {
      const Pair& pair = list[index];
      const std::size_t members = pair.early.size() + pair.late.size();
      if (pair.late.front() != op || members > kept.size()) {
        continue;
      }
      Pair own{routes.mandatory_among(pair.early, kept), routes.mandatory_among(pair.late, kept),
               pair.penalty};
      if (own.early.size() + own.late.size() == members) {
        restricted.add_pair(std::move(own), kept_routes, kept_order);
      }
    }
  }
  return restricted;
}

Index SoftPairs::place_flags(Index first, const Routes& routes) {
  for (Pair& pair : list) {
    if (routes.any_optional(pair.early) || routes.any_optional(pair.late)) {
      pair.flags = std::exchange(first, first + 2);
    }
  }
  return first;
}

// A pair of mandatory operations needs no flag: it is broken just when its first late operation is
// done while an early one is open. With routes, that open one may never be done, and a closed one
// may never have been. So the late operation only arms the pair, and an early one that does follow
// pays, once.
Price SoftPairs::step(Bits state, Op op) const {
  Price due = 0;
  for (const Index index : late_in[op]) {
    const Pair& pair = list[index];
    if (all_closed(state, pair.early)) {
      continue;
    }
    if (pair.flags != no_index) {
      add(state, pair.flags);
    } else if (std::ranges::none_of(pair.late,
                                    [&](Op other) { return other != op && has(state, other); })) {
      due += pair.penalty;
    }
  }
  for (const Index index : early_in[op]) {
    const Pair& pair = list[index];
    if (pair.flags == no_index) {
      continue;
    }
    const Index armed = pair.flags;
    const Index paid = armed + 1;
    if (has(state, armed) && !has(state, paid)) {
      due += pair.penalty;
      add(state, paid);
    }
    // The flags can matter no more, and without them more states are equal.
    if (all_closed(state, pair.early)) {
      drop(state, armed);
      drop(state, paid);
    }
  }
  return due;
}

Price SoftPairs::penalties(const Positions& positions) const {
  Price total = 0;
  for (const Pair& pair : list) {
    const bool broken = extent(pair.late, positions).first < extent(pair.early, positions).second;
    total += broken ? pair.penalty : 0;
  }
  return total;
}

// A side may be all of `*`, so it is searched only when its outermost step leaves.
Price SoftPairTracker::update(const Sequence& sequence, Op op) {
  Price change = 0;
  const auto reprice = [&](Index index) {
    Status& status = statuses_[index];
    const bool broken = sequence.is_before(status.first_late, status.last_early);
    if (broken != std::exchange(status.broken, broken)) {
      change += broken ? pairs_.list[index].penalty : -pairs_.list[index].penalty;
    }
    sequence.spend(3);
  };
  for (const Index index : pairs_.early_in[op]) {
    if (Op& last = statuses_[index].last_early; last == op) {
      last = sequence.last_of(pairs_.list[index].early);
    } else if (sequence.is_placed(op) && sequence.is_before(last, op)) {
      last = op;
    }
    reprice(index);
  }
  for (const Index index : pairs_.late_in[op]) {
    if (Op& first = statuses_[index].first_late; first == op) {
      first = sequence.first_of(pairs_.list[index].late);
    } else if (sequence.is_placed(op) && sequence.is_before(op, first)) {
      first = op;
    }
    reprice(index);
  }
  return change;
}

void SoftPairTracker::find_thresholds(const Sequence& sequence, Op op,
                                      std::vector<Threshold>& thresholds) const {
  thresholds.clear();
  for (const Index index : pairs_.early_in[op]) {
    if (const Status& status = statuses_[index]; !status.broken) {
      thresholds.push_back({sequence[status.first_late].rank, pairs_.list[index].penalty, true});
    }
  }
  for (const Index index : pairs_.late_in[op]) {
    if (const Status& status = statuses_[index]; !status.broken) {
      thresholds.push_back({sequence[status.last_early].rank, pairs_.list[index].penalty, false});
    }
  }
  sequence.spend(2 * (pairs_.early_in[op].size() + pairs_.late_in[op].size()));
}

} // namespace ppl::search

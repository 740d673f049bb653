#include "search/exact/layer_builder.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {

void LayerBuilder::clear() {
  states_.clear();
  heads_.clear();
  entries_.clear();
}

void LayerBuilder::merge(Head& head, Index rivals, const Label& label) {
  const Index station = problem_->modes[label.mode].station;
  const std::uint32_t bit = 1U << (station % 32);
  for (Index entry = (head.stations & bit) == 0 ? no_index : rivals; entry != no_index;
       entry = entries_[entry].next) {
    if (entries_[entry].station == station) {
      // The two have the same future, so the better bound on it holds for both.
      Label& kept = entries_[entry].label;
      const Price ahead = std::max(kept.estimate - kept.cost, label.estimate - label.cost);
      kept = label.cost < kept.cost ? label : kept;
      kept.estimate = kept.cost + ahead;
      return;
    }
  }
  entries_.push_back({label, station, head.first});
  head.first = labels() - 1;
  head.stations |= bit;
}

void LayerBuilder::take(const Children& children, Index shard, Index shards) {
  assert(std::has_single_bit(shards));
  // This shard's children are listed first, with no branch, so that their slots can be prefetched.
  const std::vector<std::uint64_t>& hashes = children.hashes;
  mine_.resize(hashes.size());
  std::size_t count = 0;
  for (Index child = 0; child < hashes.size(); ++child) {
    mine_[count] = child;
    count += static_cast<std::size_t>((hashes[child] & (shards - 1)) == shard);
  }
  constexpr std::size_t ahead = 8;
  for (std::size_t at = 0; at < count; ++at) {
    if (at + ahead < count) {
      states_.prefetch(hashes[mine_[at + ahead]]);
    }
    const Index child = mine_[at];
    const Index state = states_.find_or_add(children.states[child], hashes[child]);
    if (state == heads_.size()) {
      heads_.push_back({children.transitions[child]});
    }
    const Index rivals = heads_[state].first; // A child's own labels are at different stations.
    for (Index label = children.first_label[child]; label < children.first_label[child + 1];
         ++label) {
      merge(heads_[state], rivals, children.labels[label]);
    }
  }
}

void LayerBuilder::prune(Price cutoff, std::size_t ties) {
  // Entries only point backward, so one forward pass can renumber them in place. A dropped entry
  // passes on the link to the next one that stays.
  std::vector<Index> moved(entries_.size());
  Index kept = 0;
  for (Index index = 0; index < entries_.size(); ++index) {
    Entry entry = entries_[index];
    entry.next = entry.next == no_index ? no_index : moved[entry.next];
    const bool tie_stays = entry.label.estimate == cutoff && ties > 0;
    ties -= tie_stays ? 1 : 0;
    if (entry.label.estimate < cutoff || tie_stays) {
      entries_[kept] = entry;
      moved[index] = kept++;
    } else {
      moved[index] = entry.next;
    }
  }
  entries_.resize(kept);

  kept = 0;
  states_.filter([&](Index state) {
    const Index first = moved[heads_[state].first];
    if (first != no_index) {
      heads_[kept++] = {heads_[state].transition, first, heads_[state].stations};
    }
    return first != no_index;
  });
  heads_.resize(kept);
}

} // namespace ppl::search

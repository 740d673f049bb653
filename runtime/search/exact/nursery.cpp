#include "search/exact/nursery.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

std::uint32_t tag_of(std::uint64_t hash) {
  return static_cast<std::uint32_t>(hash >> 32U);
}

} // namespace

void Nursery::clear() {
  slots_.assign(std::bit_ceil(std::max<std::size_t>(2 * nodes_.size(), 16)), {});
  nodes_.clear();
  states_.clear();
  entries_.clear();
}

void Nursery::rehash(std::size_t slots) {
  slots_.assign(slots, {});
  for (Index node = 0; node < nodes_.size(); ++node) {
    const std::uint32_t tag = tag_of(nodes_[node].birth.hash);
    std::size_t at = tag & (slots - 1);
    while (slots_[at].node != no_index) {
      at = (at + 1) & (slots - 1);
    }
    slots_[at] = {tag, node};
  }
}

Index Nursery::find_or_add(const Birth& birth, ConstBits state) {
  if (2 * nodes_.size() >= slots_.size()) {
    rehash(2 * slots_.size());
  }
  const std::uint32_t tag = tag_of(birth.hash);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = tag & mask;; at = (at + 1) & mask) {
    Slot& slot = slots_[at];
    if (slot.node == no_index) {
      slot = {tag, states()};
      nodes_.push_back({birth, no_index});
      states_.push_back(state);
      return slot.node;
    }
    if (slot.tag == tag && same(states_[slot.node], state)) {
      return slot.node;
    }
  }
}

void Nursery::merge(Node& node, Index rivals, const Label& label) {
  const Index station = problem_->modes[label.mode].station;
  for (Index entry = rivals; entry != no_index; entry = entries_[entry].next) {
    if (entries_[entry].station == station) {
      if (label.cost < entries_[entry].label.cost) {
        entries_[entry].label = label;
      }
      return;
    }
  }
  entries_.push_back({label, station, node.first});
  node.first = labels() - 1;
}

void Nursery::take(const Offers& offers, Index share, Index shares) {
  mine_.resize(offers.births.size());
  std::size_t count = 0;
  for (Index offer = 0; offer < offers.births.size(); ++offer) {
    mine_[count] = offer;
    count += static_cast<std::size_t>((offers.births[offer].hash & (shares - 1)) == share);
  }
  constexpr std::size_t ahead = 8;
  for (std::size_t at = 0; at < count; ++at) {
    if (at + ahead < count) {
      __builtin_prefetch(
          &slots_[tag_of(offers.births[mine_[at + ahead]].hash) & (slots_.size() - 1)]);
    }
    const Index offer = mine_[at];
    const Index node = find_or_add(offers.births[offer], offers.states[offer]);
    const Index rivals = nodes_[node].first; // An offer's own labels differ from each other.
    for (Index label = offers.first_label[offer]; label < offers.first_label[offer + 1]; ++label) {
      merge(nodes_[node], rivals, offers.labels[label]);
    }
  }
}

void Nursery::thin_out(Price cutoff, std::size_t ties) {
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
  for (Index node = 0; node < nodes_.size(); ++node) {
    if (const Index first = moved[nodes_[node].first]; first != no_index) {
      nodes_[kept] = {nodes_[node].birth, first};
      assign(states_[kept++], states_[node]);
    }
  }
  nodes_.resize(kept);
  states_.resize(kept);
  rehash(slots_.size());
}

} // namespace ppl::search

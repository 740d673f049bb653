// Numbers distinct states in the order that they are met.
#pragma once

#include "search/core/units.hpp"
#include "support/bits.hpp"

#include <algorithm>
#include <vector>

namespace ppl::search {

/// A hash table with linear probing. States are compared whole, never by hash alone, so that a
/// finished search is a proof.
class StateTable {
public:
  explicit StateTable(std::size_t words) : states_{words} { clear(); }

  [[nodiscard]] Index size() const { return static_cast<Index>(tags_.size()); }
  ConstBits operator[](Index index) const { return states_[index]; }

  /// Leaves room for as many states as it had.
  void clear() {
    slots_.assign(std::bit_ceil(std::max<std::size_t>(2 * size(), 64)), {});
    states_.clear();
    tags_.clear();
  }

  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&slots_[wrap(hash >> 32U)]); }

  /// `hash` is `hash_of(state)`. Only its high half is used, so a caller may split by the low.
  Index find_or_add(ConstBits state, std::uint64_t hash) {
    if (2 * tags_.size() >= slots_.size()) {
      rehash(2 * slots_.size());
    }
    const auto tag = static_cast<std::uint32_t>(hash >> 32U);
    for (std::size_t at = wrap(tag);; at = wrap(at + 1)) {
      Slot& slot = slots_[at];
      if (slot.index == no_index) {
        slot = {tag, size()};
        tags_.push_back(tag);
        states_.push_back(state);
        return slot.index;
      }
      if (slot.tag == tag && same(states_[slot.index], state)) {
        return slot.index;
      }
    }
  }

  /// Calls `keep` with each index in turn, and numbers anew the states for which it says so.
  template <class Keep>
  void filter(Keep keep) {
    Index kept = 0;
    for (Index index = 0; index < size(); ++index) {
      if (keep(index)) {
        tags_[kept] = tags_[index];
        assign(states_[kept++], states_[index]);
      }
    }
    tags_.resize(kept);
    states_.resize(kept);
    rehash(slots_.size());
  }

private:
  struct Slot {
    std::uint32_t tag = 0;
    Index index = no_index;
  };

  [[nodiscard]] std::size_t wrap(std::size_t at) const { return at & (slots_.size() - 1); }

  void rehash(std::size_t slots) {
    slots_.assign(slots, {});
    for (Index index = 0; index < size(); ++index) {
      std::size_t at = wrap(tags_[index]);
      while (slots_[at].index != no_index) {
        at = wrap(at + 1);
      }
      slots_[at] = {tags_[index], index};
    }
  }

  BitRows states_;
  std::vector<std::uint32_t> tags_;
  std::vector<Slot> slots_; ///< A power of two, and at most half full.
};

} // namespace ppl::search

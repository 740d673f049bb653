// Collects one share of the next layer, merging the offers that lead to the same state.
#pragma once

#include "search/core/problem.hpp"
#include "search/exact/layer.hpp"

#include <vector>

namespace ppl::search {

/// States are compared whole, never by hash alone, so that a finished search is a proof.
class Nursery {
public:
  Nursery(const Problem& problem, std::size_t words) : problem_{&problem}, states_{words} {}

  void clear();

  /// Takes the offers whose hash falls to share `share` of `shares`, a power of two.
  void take(const Offers& offers, Index share, Index shares);

  /// Keeps the labels with an estimate below `cutoff`, and the first `ties` at it.
  void thin_out(Price cutoff, std::size_t ties);

  [[nodiscard]] Index states() const { return static_cast<Index>(nodes_.size()); }
  [[nodiscard]] Index labels() const { return static_cast<Index>(entries_.size()); }
  [[nodiscard]] const Birth& birth(Index state) const { return nodes_[state].birth; }
  [[nodiscard]] ConstBits bits(Index state) const { return states_[state]; }
  [[nodiscard]] Price estimate(Index label) const { return entries_[label].label.estimate; }

  template <class Visit>
  void for_each_label(Index state, Visit visit) const {
    for (Index entry = nodes_[state].first; entry != no_index; entry = entries_[entry].next) {
      visit(entries_[entry].label);
    }
  }

  static constexpr std::size_t bytes_per_label = 32;
  static constexpr std::size_t bytes_per_state = 56;

private:
  struct Node {
    Birth birth;
    Index first = no_index;
  };
  struct Entry {
    Label label;
    Index station = 0;
    Index next = no_index;
  };
  struct Slot {
    std::uint32_t tag = 0;
    Index node = no_index;
  };

  Index find_or_add(const Birth& birth, ConstBits state);
  void merge(Node& node, Index rivals, const Label& label);
  void rehash(std::size_t slots);

  const Problem* problem_;
  std::vector<Node> nodes_;
  BitRows states_;
  std::vector<Entry> entries_;
  std::vector<Slot> slots_;
  std::vector<Index> mine_;
};

} // namespace ppl::search

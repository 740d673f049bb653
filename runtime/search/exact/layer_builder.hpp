// Collects one shard of the next layer, merging the children that are the same state.
#pragma once

#include "search/core/problem.hpp"
#include "search/core/state_table.hpp"
#include "search/exact/layer.hpp"

#include <vector>

namespace ppl::search {

/// Each state keeps its cheapest label for each station, in a linked list.
class LayerBuilder {
public:
  explicit LayerBuilder(const Problem& problem)
      : problem_{&problem}, states_{problem.rules.state_words()} {}

  void clear();

  /// Takes the children whose hash falls to shard `shard` of `shards`, a power of two.
  void take(const Children& children, Index shard, Index shards);

  /// Keeps the labels with an estimate below `cutoff`, and the first `ties` at it.
  void prune(Price cutoff, std::size_t ties);

  [[nodiscard]] Index states() const { return states_.size(); }
  [[nodiscard]] Index labels() const { return static_cast<Index>(entries_.size()); }
  [[nodiscard]] Transition transition(Index state) const { return heads_[state].transition; }
  [[nodiscard]] ConstBits bits(Index state) const { return states_[state]; }
  [[nodiscard]] Price estimate(Index label) const { return entries_[label].label.estimate; }

  template <class Visit>
  void for_each_label(Index state, Visit visit) const {
    for (Index entry = heads_[state].first; entry != no_index; entry = entries_[entry].next) {
      visit(entries_[entry].label);
    }
  }

  /// At most, with the hash table's slots, but without the state's own bits.
  static constexpr std::size_t bytes_per_label = 32;
  static constexpr std::size_t bytes_per_state = 60;

private:
  struct Head {
    Transition transition;
    Index first = no_index;
    std::uint32_t stations = 0; ///< A bit for each label's, so that few lists need be walked.
  };
  struct Entry {
    Label label;
    Index station = 0;
    Index next = no_index;
  };

  void merge(Head& head, Index rivals, const Label& label);

  const Problem* problem_;
  StateTable states_;
  std::vector<Head> heads_;
  std::vector<Entry> entries_;
  std::vector<Index> mine_;
};

} // namespace ppl::search

// The data that passes from one depth of the exact search to the next.
#pragma once

#include "search/core/units.hpp"
#include "support/bits.hpp"

#include <vector>

namespace ppl::search {

/// The cheapest known way to reach a state and stand at one station.
struct Label {
  Price cost = 0;
  Price estimate = 0; ///< No plan that begins this way is cheaper.
  ModeIndex mode = 0;
  Index parent = 0; ///< A label of the layer before.
};

/// The step by which a state was first reached. All else about the state is derived from it.
struct Transition {
  Index parent = 0; ///< A state of the layer before.
  Op op = 0;        ///< no_index if the state was only carried over.
};

/// The states of one depth, each with its labels.
struct Layer {
  BitRows states;
  BitRows ready;                    ///< The operations that may go next.
  Rows<Index> pattern_states;       ///< The state as each pattern sees it.
  std::vector<Price> rest;          ///< The potentials' bound, without the last step's `leave`.
  std::vector<std::int64_t> offset; ///< See `CostPartition::offset`.
  std::vector<Index> first_label;
  std::vector<Label> labels;

  [[nodiscard]] Index size() const { return static_cast<Index>(rest.size()); }
};

/// The children of some states, with repeats.
struct Children {
  std::vector<Transition> transitions;
  std::vector<std::uint64_t> hashes;
  BitRows states;
  std::vector<Index> first_label;
  std::vector<Label> labels;
  Ticks work = 0;

  /// Makes a child of the labels that were added since the last one, if there are any.
  void end_child(ConstBits state, Transition transition) {
    if (labels.size() > first_label.back()) {
      transitions.push_back(transition);
      hashes.push_back(hash_of(state));
      states.push_back(state);
      first_label.push_back(static_cast<Index>(labels.size()));
    }
  }

  void clear() {
    hashes.clear();
    transitions.clear();
    states.clear();
    first_label.assign(1, 0);
    labels.clear();
    work = 0;
  }
};

} // namespace ppl::search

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

/// How a state first came about, from which all else about it is derived.
struct Birth {
  std::uint64_t hash = 0;
  Index parent = 0;
  Op op = 0; ///< no_index if the state only waited, having closed more operations than its depth.
};

/// The states of one depth, each with its labels.
struct Layer {
  BitRows states;
  BitRows ready;
  Rows<Index> pattern_states;
  std::vector<Price> rest; ///< The potentials' bound, without the last step's `leave`.
  std::vector<Index> first_label;
  std::vector<Label> labels;

  [[nodiscard]] Index size() const { return static_cast<Index>(rest.size()); }
};

/// The children of some states, with repeats.
struct Offers {
  std::vector<Birth> births;
  BitRows states;
  std::vector<Index> first_label;
  std::vector<Label> labels;
  Ticks work = 0;

  void clear() {
    births.clear();
    states.clear();
    first_label.assign(1, 0);
    labels.clear();
    work = 0;
  }
};

} // namespace ppl::search

#include "search/exact/history.hpp"

#include <algorithm>

namespace ppl::search {

std::span<History::BackPointer> History::add_layer(std::size_t labels) {
  size_ += labels;
  return layers_.emplace_back(labels);
}

Ticks History::compact() {
  if (size_ <= 2 * compacted_) {
    return 0;
  }
  const Ticks work = 3 * size_;
  for (std::size_t depth = layers_.size(); depth-- > 1;) {
    std::vector<BackPointer>& parents = layers_[depth - 1];
    std::vector<Index> moved(parents.size(), no_index);
    std::vector<BackPointer> kept;
    for (BackPointer& pointer : layers_[depth]) {
      Index& place = moved[pointer.parent];
      if (place == no_index) {
        place = static_cast<Index>(kept.size());
        kept.push_back(parents[pointer.parent]);
      }
      pointer.parent = place;
    }
    size_ -= parents.size() - kept.size();
    kept.shrink_to_fit();
    parents = std::move(kept);
  }
  compacted_ = size_;
  return work;
}

std::vector<ModeIndex> History::steps_to(Index label) const {
  std::vector<ModeIndex> steps;
  for (auto layer = layers_.rbegin(); layer != layers_.rend(); ++layer) {
    const BackPointer pointer = (*layer)[label];
    // A label that was carried over repeats its mode.
    if (steps.empty() || steps.back() != pointer.mode) {
      steps.push_back(pointer.mode);
    }
    label = pointer.parent;
  }
  std::ranges::reverse(steps);
  return steps;
}

} // namespace ppl::search

// How each label of a pass came about, so that its plan can be read back.
#pragma once

#include "search/core/units.hpp"

#include <span>
#include <vector>

namespace ppl::search {

class History {
public:
  struct BackPointer {
    ModeIndex mode = 0;
    Index parent = 0; ///< A label of the layer before.
  };

  /// Gives the pointers of a new layer, by label, to fill in.
  [[nodiscard]] std::span<BackPointer> add_layer(std::size_t labels);

  /// Forgets the labels that have no descendant in the last layer. Nearly all have none. It waits
  /// until the size has doubled, and so takes linear time in all. Gives its work.
  [[nodiscard]] Ticks compact();

  /// The steps that lead to a label of the last layer.
  [[nodiscard]] std::vector<ModeIndex> steps_to(Index label) const;

  [[nodiscard]] std::size_t depth() const { return layers_.size(); }
  [[nodiscard]] std::size_t bytes() const { return size_ * sizeof(BackPointer); }

private:
  std::vector<std::vector<BackPointer>> layers_;
  std::size_t size_ = 0;      ///< In pointers,
  std::size_t compacted_ = 0; ///< and that after it was last compacted.
};

} // namespace ppl::search

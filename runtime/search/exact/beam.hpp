// Dynamic programming over (operations closed, station), layer by layer, at a limited width.
#pragma once

#include "search/core/stop.hpp"
#include "search/exact/context.hpp"
#include "search/exact/expander.hpp"
#include "search/exact/history.hpp"
#include "search/exact/layer_builder.hpp"
#include "support/threads.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

namespace ppl::search {

/// One pass. Each layer keeps its most promising labels, and the least estimate that it drops is
/// a lower bound; a pass that drops nothing is a proof. The result does not depend on the threads.
class Beam {
public:
  struct Limits {
    std::size_t width = no_index / 4; ///< Labels in a layer.
    std::size_t bytes = 0;            ///< The beam narrows to stay within this.

    /// The bound that the pass aims at, until it drops a label below that.
    Price target = infinite;

    /// A label above the target may still lead to a better plan, so such labels fill a layer up to
    /// this part of its width.
    double for_plans = 1;

    double fitting = 1; ///< The work of fitting the patterns' shares, over that of expanding.
  };

  Beam(const Context& context, Limits limits);

  /// Does some of a layer, looking only for plans that cost less than `ceiling`. The beam narrows
  /// so as to finish within `horizon`.
  void advance(Price ceiling, Ticks horizon, ThreadPool& pool);

  [[nodiscard]] bool finished() const { return finished_; }

  /// No plan is cheaper than this, nor than the last ceiling, even while the pass is under way.
  [[nodiscard]] Price bound() const { return std::min(dropped_, least_estimate_); }

  /// Once finished, the cheapest plan that came through, if any did.
  [[nodiscard]] Solution best() const;

  /// Whether memory, not the width or the work, made it drop labels.
  [[nodiscard]] bool short_of_memory() const { return short_of_memory_; }
  [[nodiscard]] bool dropped_any() const { return dropped_ < infinite; }
  [[nodiscard]] Ticks work() const { return work_ + (guide_ ? guide_->work() : 0); }

private:
  void begin_layer(Ticks horizon);
  void expand_batch(ThreadPool& pool);
  void prune(ThreadPool& pool);
  void end_layer(ThreadPool& pool);
  void derive(Transition transition, Index state);
  [[nodiscard]] std::size_t labels_in_memory() const;
  [[nodiscard]] double fitting_for(double labels) const;
  [[nodiscard]] double full_layers_left() const;
  [[nodiscard]] Price target() const { return std::min(limits_.target, dropped_); }
  [[nodiscard]] std::size_t fewest() const;
  [[nodiscard]] std::size_t labels_built() const;
  [[nodiscard]] Layer empty_layer() const;

  const Context& context_;
  Limits limits_;
  std::vector<Word> all_ops_;
  std::optional<Guide> guide_;

  Layer layer_;
  Layer next_;
  History history_;

  std::vector<Expander> expanders_;
  std::vector<Children> children_;
  std::vector<LayerBuilder> builders_;
  Index shards_ = 1;

  Index expanded_ = 0; ///< States of the current layer.
  std::size_t batch_ = 1;
  std::size_t width_ = 1;     ///< Of this layer, within the memory and the work that are left.
  std::size_t last_kept_ = 0; ///< By its last pruning.
  bool is_begun_ = false;
  bool memory_binds_ = false;
  Price cutoff_ = infinite; ///< A label of the next layer must have a lower estimate.

  Price dropped_ = infinite; ///< The least estimate that the width has dropped,
  Price least_estimate_ = 0; ///< and the least in the current layer.
  Ticks work_ = 0;
  double labels_so_far_ = 0;
  std::array<double, 2> labels_before_{1, 1}; ///< Of the last layer, and of the one before.
  std::size_t widest_layer_ = 1;
  bool short_of_memory_ = false;
  bool finished_ = false;
};

} // namespace ppl::search

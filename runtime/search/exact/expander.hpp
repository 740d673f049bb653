// Generates the children of one state of the exact search.
#pragma once

#include "search/core/cheapest_labels.hpp"
#include "search/exact/context.hpp"
#include "search/exact/layer.hpp"

#include <vector>

namespace ppl::search {

/// Scratch space for one thread, on cache lines of its own.
class alignas(64) Expander {
public:
  explicit Expander(const Context& context);

  /// Adds the children that have a label with an estimate below `cutoff`.
  void expand(const Layer& layer, Index state, Price cutoff, Children& children);

  /// Adds the state again as it is.
  static void carry_over(const Layer& layer, Index state, Price cutoff, Children& children);

private:
  using Source = CheapestLabels::Entry;

  /// Whether a step keeps the clamping. It matters only while a same-setup group is under way.
  enum class Setups : std::uint8_t { any, same, other };

  /// A pattern table's values by station, before and after the step at hand.
  struct ChangedRow {
    const std::uint16_t* before;
    const std::uint16_t* after;
  };

  /// What a child's state depends on, besides its operation.
  struct Way {
    Setups setups = Setups::any;
    Index entered = no_index; ///< A fixture for which the step gives up routes.
  };

  void find_access(Index state);
  [[nodiscard]] bool goes_by(Way way, const PricedMode& mode) const;
  [[nodiscard]] bool fixtures_let_go_early(Index state, const PricedMode& mode) const;
  void index_labels(Index state);
  void add_children(Index state, Op op, Setups setups);
  [[nodiscard]] Source cheapest_source(const PricedMode& mode, Setups setups);
  void sum_patterns(Index state);
  [[nodiscard]] bool follow_patterns(Index state, Op op);
  [[nodiscard]] Price pattern_bound(const PricedMode& mode) const;

  template <class SourceOf>
  void add_child(Index state, std::span<const PricedMode> modes, Way way, SourceOf source_of);

  const Context* context_;
  const Problem* problem_;
  Scale scale_;

  const Layer* layer_ = nullptr;
  Children* children_ = nullptr;
  Price cutoff_ = 0;

  std::vector<Fixtures::Access> access_; ///< By fixture, in the state at hand.
  CheapestLabels labels_;
  Price cheapest_label_ = 0;

  std::vector<Share> pattern_sum_; ///< By station.
  std::int64_t pattern_base_ = 0;
  std::int64_t child_base_ = 0;
  std::vector<ChangedRow> changed_rows_;
  std::vector<Word> child_;
};

} // namespace ppl::search

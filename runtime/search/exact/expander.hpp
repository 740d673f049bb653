// Generates the children of one state of the exact search.
#pragma once

#include "search/core/cheapest_labels.hpp"
#include "search/exact/context.hpp"
#include "search/exact/guide.hpp"

#include <optional>
#include <vector>

namespace ppl::search {

/// Scratch space for one thread, on cache lines of its own.
class alignas(64) Expander {
public:
  /// `guide` may be null.
  Expander(const Context& context, const Guide* guide);

  /// Adds the children that have a label with an estimate below `cutoff`.
  void expand(const Layer& layer, Index state, Price cutoff, Children& children);

  /// Adds the state again as it is.
  static void carry_over(const Layer& layer, Index state, Price cutoff, Children& children);

private:
  using Source = CheapestLabels::Entry;

  /// Whether a step keeps the clamping. It matters only while a same-setup group is under way.
  enum class Setups : std::uint8_t { any, same, other };

  /// What a child's state depends on, besides its operation.
  struct Way {
    Setups setups = Setups::any;
    Index entered = no_index; ///< A fixture for which the step gives up routes.
  };

  /// A pattern that holds the operation at hand.
  struct Moved {
    Index pattern = 0;
    const Shares* after = nullptr; ///< By mode.
  };

  void expand_state();
  void find_access();
  [[nodiscard]] bool goes_by(Way way, const PricedMode& mode) const;
  [[nodiscard]] bool index_labels(bool in_group);
  [[nodiscard]] bool is_dominated(const Label& label, bool in_group) const;
  [[nodiscard]] const PricedMode* free_step(const Label& label) const;
  [[nodiscard]] Source cheapest_source(const PricedMode& mode, Setups setups);

  [[nodiscard]] Price ahead(const Shares& values, std::int64_t offset) const;
  [[nodiscard]] Shares value_in(Index pattern, Index station) const;
  [[nodiscard]] const Shares& values_at(Index station);
  [[nodiscard]] bool is_in_reach(const PricedMode& mode);
  [[nodiscard]] Price ahead_of(const PricedMode& mode, Index Pattern::Places::* place);
  [[nodiscard]] bool machine_is_in_reach(const PricedMode& mode);
  [[nodiscard]] bool clamping_is_in_reach(const PricedMode& mode);

  [[nodiscard]] std::optional<Price> take_step(Op op, Way way);
  void add_child(std::span<const PricedMode* const> modes, Way way, Index only_label);
  void add_children(Op op, bool in_group);

  const Context* context_;
  const Problem* problem_;
  const Guide* guide_;
  Scale scale_;
  std::vector<Price> highest_tool_change_; ///< By machine.

  // Of the state at hand.
  const Layer* layer_ = nullptr;
  Index state_ = 0;
  Children* children_ = nullptr;
  Price cutoff_ = 0;
  std::vector<Fixtures::Access> access_; ///< By fixture.
  CheapestLabels labels_;
  std::vector<Index> live_;      ///< The labels that may still beat the cutoff,
  std::vector<Price> estimates_; ///< and the estimates of all, under the present shares.

  // These are worked out on demand. An entry holds if its stamp is `stamp_`, or one more for "no".
  std::uint64_t stamp_ = 0;
  std::vector<const Shares*> rows_; ///< By pattern.
  std::vector<Shares> values_;      ///< By station: the sum of the patterns' values.
  std::vector<std::uint64_t> has_values_;
  std::vector<std::uint64_t> station_in_reach_;
  std::vector<std::uint64_t> clamping_in_reach_;
  std::vector<std::uint64_t> machine_in_reach_;

  std::vector<const PricedMode*> modes_;
  std::vector<Moved> moved_;
  std::vector<Word> child_;
  std::int64_t child_offset_ = 0;
};

} // namespace ppl::search

// Generates the children of one state of the exact search.
#pragma once

#include "search/exact/context.hpp"
#include "search/exact/layer.hpp"

#include <vector>

namespace ppl::search {

/// Change prices factor by machine, clamping and tooling. So the labels of a state are filed under
/// those once, and then each mode finds its cheapest predecessor in five look-ups.
class alignas(64) Expander {
public:
  explicit Expander(const Context& context);

  /// Offers the children whose estimate is below `cutoff`.
  void expand(const Layer& layer, Index state, Price cutoff, Offers& offers);

  /// Offers the state again as it is.
  static void carry_over(const Layer& layer, Index state, Price cutoff, Offers& offers);

private:
  /// The cheapest label under one heading. Stale unless stamped for the current state.
  struct Filed {
    Price cost = 0;
    Index label = 0;
    Index stamp = 0;
  };

  enum class Setups : std::uint8_t { any, same, other };

  void file(std::vector<Filed>& shelf, Index heading, Index label, Price cost) const;
  void file_labels(Index state);
  [[nodiscard]] Filed arrival(Index machine);
  [[nodiscard]] Filed entry(const PricedMode& mode, Setups setups);
  void sum_patterns(Index state);
  [[nodiscard]] bool follow_patterns(Index state, Op op);
  [[nodiscard]] Price pattern_bound(const PricedMode& mode) const;

  template <class Entry>
  void offer(Index state, std::span<const PricedMode> modes, Setups setups, Entry entry_of);

  struct Followed {
    const std::uint16_t* before;
    const std::uint16_t* after;
  };

  const Context* context_;
  const Problem* problem_;
  Price scale_;

  const Layer* layer_ = nullptr;
  Offers* offers_ = nullptr;
  Price cutoff_ = 0;

  Index stamp_ = 0;
  std::vector<Filed> by_station_;
  std::vector<Filed> by_clamping_;
  std::vector<Filed> by_tooling_;
  std::vector<Filed> by_machine_;
  std::vector<Filed> arrivals_;
  std::vector<Index> machines_;
  Price cheapest_label_ = 0;

  std::vector<Share> pattern_sum_; ///< By station.
  std::int64_t pattern_base_ = 0;
  std::int64_t child_base_ = 0;
  std::vector<Followed> followed_;
  std::vector<Word> child_;
};

} // namespace ppl::search

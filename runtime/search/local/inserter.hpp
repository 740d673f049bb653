// Finds the cheapest place and mode for a pending operation.
#pragma once

#include "search/local/sequence.hpp"
#include "support/random.hpp"

#include <span>
#include <vector>

namespace ppl::search {

struct Insertion {
  ModeIndex mode = no_index; ///< no_index if there is no place.
  Op after = 0;
  Price price = 0;
};

/// A cheap step stands next to one with its tool, or in a run with its setup, and the sequence
/// lists both. Only an operation that needs a setup of its own makes it walk the plan.
class Inserter {
public:
  Inserter(const Problem& problem, const Sequence& sequence, Random& random)
      : problem_{problem}, sequence_{sequence}, random_{random}, seen_{problem.clampings} {}

  /// The cheapest within the window that adds at most `limit`. Ties fall at random.
  [[nodiscard]] Insertion best(Op op, Window window, Price limit);

private:
  [[nodiscard]] Price penalties_after(Op after) const;
  Price consider(const PricedMode& mode, Op after);
  Price consider(const PricedMode& mode, Op after, Price penalties);
  void try_beside_tool(const PricedMode& mode);
  void try_within_setup(const PricedMode& mode);
  void try_ends_of_runs(const PricedMode& mode);
  void try_new_setups(Window window, std::span<const PricedMode* const> modes);
  [[nodiscard]] bool could_pay_for_setup(const PricedMode& mode) const;
  bool look_in(Window window);
  [[nodiscard]] Window window_of(const PricedMode& mode, Window window) const;

  const Problem& problem_;
  const Sequence& sequence_;
  Random& random_;

  Marks seen_;                             ///< Clampings,
  std::vector<const PricedMode*> openers_; ///< and the cheapest mode in each.
  std::vector<SoftPairTracker::Threshold> thresholds_;

  Window window_;
  Rank from_ = 0; ///< The window in ranks.
  Rank span_ = 0;
  Insertion best_;
  Index ties_ = 0;
};

} // namespace ppl::search

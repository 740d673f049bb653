// Finds the cheapest place and mode for a pending operation.
#pragma once

#include "search/local/sequence.hpp"
#include "support/random.hpp"

#include <vector>

namespace ppl::search {

/// A step may go after any step from `first` up to, but not including, `last`.
struct Window {
  Op first = 0;
  Op last = 0;
};

struct Insertion {
  ModeIndex mode = no_index; ///< no_index if there is no place.
  Op after = 0;
  Price price = 0;
};

/// A cheap step stands next to one with its tool, or in a run with its setup, and the sequence
/// lists both. Only an operation that needs a setup of its own makes it walk the plan.
class Inserter {
public:
  Inserter(const Problem& problem, const Sequence& sequence);

  /// Looks through pending operations, so that they still have a place afterwards.
  [[nodiscard]] Window window(Op op);

  /// The cheapest that adds at most `limit`. Ties fall at random.
  [[nodiscard]] Insertion best(Op op, Price limit, Random& random);

  [[nodiscard]] Ticks work() const { return work_; }

private:
  /// A soft pair that the step breaks by going after, or else before, the step with this rank.
  struct Threshold {
    Sequence::Rank rank = 0;
    Price penalty = 0;
    bool if_after = false;
  };

  template <bool Backward>
  [[nodiscard]] Op nearest_relative(Op op);
  [[nodiscard]] Index join_group(Op op, Window& window);
  void find_thresholds(Op op);
  Price consider(const PricedMode& mode, Op after);
  void try_beside_tool(const PricedMode& mode);
  void try_within_setup(const PricedMode& mode);
  void try_new_setups(Window window);

  const Problem* problem_;
  const Sequence* sequence_;
  Random* random_ = nullptr;

  std::uint64_t stamp_ = 0;
  std::vector<std::uint64_t> op_seen_;
  std::vector<std::uint64_t> clamping_seen_;
  Ops stack_;
  std::vector<Threshold> thresholds_;
  std::vector<const PricedMode*> openers_; ///< The cheapest mode in each clamping.

  Sequence::Rank from_ = 0;
  Sequence::Rank span_ = 0;
  Insertion best_;
  Index ties_ = 0;
  Ticks work_ = 0;
};

} // namespace ppl::search

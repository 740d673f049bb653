// Soft pairs: a plan pays the penalty once if any late operation comes before any early one.
#pragma once

#include "search/rules/hard_order.hpp"

#include <vector>

namespace ppl::search {

struct SoftPairs {
  struct Pair {
    Ops early;
    Ops late;
    Price penalty = 0;
    Index flags = no_index; ///< The first of two, for a pair with an optional operation.
  };

  std::vector<Pair> list; ///< Only those that a legal plan can break, at a price.

  /// By operation: the pairs that want it early, and those that want it late.
  std::vector<std::vector<Index>> early_in;
  std::vector<std::vector<Index>> late_in;

  [[nodiscard]] static SoftPairs compile(const Model& model, const Numbering& numbering,
                                         const Routes& routes, const HardOrder& order);

  /// Keeps a pair if its operations are all kept and mandatory, and its first late one is `owned`.
  /// So of restrictions that own different operations, at most one pays for it.
  [[nodiscard]] SoftPairs restricted_to(const Ops& kept, const Ops& owned, const Routes& routes,
                                        const Routes& kept_routes,
                                        const HardOrder& kept_order) const;

  // States.

  /// Numbers the pairs' flags from `first`. Gives the first bit that is still free.
  Index place_flags(Index first, const Routes& routes);

  /// The penalties that fall due, once `op` is closed.
  [[nodiscard]] Price step(Bits state, Op op) const;

  // Sequences; see also SoftPairTracker.

  [[nodiscard]] Price penalties(const Positions& positions) const;

private:
  void add_pair(Pair pair, const Routes& routes, const HardOrder& order);
};

/// Follows the soft pairs through the edits of one sequence.
class SoftPairTracker {
public:
  /// A pair that a new step breaks by going after, or else before, the step with this rank.
  struct Threshold {
    Rank rank = 0;
    Price penalty = 0;
    bool if_after = false;

    [[nodiscard]] Price price_after(Rank step) const {
      return (step >= rank) == if_after ? penalty : 0;
    }
  };

  SoftPairTracker(const SoftPairs& pairs, Op head, Op tail)
      : pairs_{pairs}, statuses_(pairs.list.size(), {head, tail}) {}

  /// Gives the change in penalties, once `op` has been placed or taken out.
  [[nodiscard]] Price update(const Sequence& sequence, Op op);

  /// Lists the unbroken pairs that a pending operation could break.
  void find_thresholds(const Sequence& sequence, Op op, std::vector<Threshold>& thresholds) const;

private:
  /// With no placed operation on a side, it is that end of the sequence.
  struct Status {
    Op last_early = 0;
    Op first_late = 0;
    bool broken = false;
  };

  const SoftPairs& pairs_;
  std::vector<Status> statuses_;
};

} // namespace ppl::search

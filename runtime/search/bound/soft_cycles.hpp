// A bound on the penalties, from cycles of soft pairs that are too long or too many for patterns.
#pragma once

#include "search/bound/charges.hpp"
#include "search/core/stop.hpp"

#include <vector>

namespace ppl::search {

/// Where soft pairs and the hard order form a cycle, every plan breaks one of its pairs. So each
/// cycle may claim an amount, as long as no pair's cycles claim more than its penalty.
class SoftCycles {
public:
  SoftCycles(const Rules& rules, const ShareScale& scale, const Stop& stop, Ticks& work);

  /// All that is claimed, in shares.
  [[nodiscard]] std::int64_t total() const { return total_; }

  /// A claim holds while all the operations of its cycle are open. These are the claims that end
  /// with `op`.
  [[nodiscard]] std::int64_t ended_by(ConstBits state, Op op) const {
    std::int64_t sum = 0;
    for (const Index cycle : cycles_of_[op]) {
      sum += overlap(members_[cycle], state) ? 0 : amounts_[cycle];
    }
    return sum;
  }
  [[nodiscard]] std::size_t cycles_with(Op op) const { return cycles_of_[op].size(); }

  /// The rules with only the penalties that are not claimed.
  [[nodiscard]] const Rules& unclaimed() const { return unclaimed_ ? *unclaimed_ : rules_; }

private:
  const Rules& rules_;
  std::optional<Rules> unclaimed_;
  BitRows members_; ///< By cycle: the operations of its pairs.
  std::vector<std::int64_t> amounts_;
  std::vector<std::vector<Index>> cycles_of_;
  std::int64_t total_ = 0;
};

} // namespace ppl::search

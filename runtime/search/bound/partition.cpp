#include "search/bound/partition.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <numeric>

namespace ppl::search {

CostPartition::CostPartition(const Problem& problem)
    : problem_{&problem}, charges_{problem}, clustering_{problem},
      first_allocation_(charges_.prices.size() + 1, 0) {}

std::span<CostPartition::Allocation> CostPartition::allocations_of(Index charge) {
  return {allocations_.data() + first_allocation_[charge],
          allocations_.data() + first_allocation_[charge + 1]};
}

void CostPartition::coarsen(std::size_t most, const Stop& stop) {
  clustering_.coarsen(most, stop, work_);
  std::vector<Index> merged_into(patterns_.size(), no_index);
  std::vector<Index> old_owner =
      std::exchange(owner_, std::vector<Index>(problem_->size(), no_index));
  patterns_.clear();
  for (Projection& projection : clustering_.projections(most, stop, work_)) {
    for (const Op op : projection.owned) {
      assert(owner_[op] == no_index && "or its soft pairs would be paid twice");
      owner_[op] = static_cast<Index>(patterns_.size());
      if (!old_owner.empty() && old_owner[op] != no_index) {
        merged_into[old_owner[op]] = owner_[op];
      }
    }
    patterns_.emplace_back(*problem_, charges_, projection.ops, std::move(projection.graph));
    work_ += patterns_.back().solve_ticks();
  }

  // Each old pattern's best share goes to the one that it merged into, and whatever is then left
  // of a charge is split evenly.
  std::vector<std::vector<Allocation>> by_charge(charges_.prices.size());
  for (Index pattern = 0; pattern < patterns_.size(); ++pattern) {
    for (Index place = 0; place < patterns_[pattern].charges().size(); ++place) {
      if (const Index charge = patterns_[pattern].charges()[place]; charges_.prices[charge] > 0) {
        by_charge[charge].push_back({pattern, place});
      }
    }
  }
  for (Index charge = 0; charge < by_charge.size(); ++charge) {
    std::vector<Allocation>& allocations = by_charge[charge];
    float left = 1;
    for (const Allocation& old : allocations_of(charge)) {
      const auto found =
          std::ranges::lower_bound(allocations, merged_into[old.pattern], {}, &Allocation::pattern);
      if (found != allocations.end() && found->pattern == merged_into[old.pattern]) {
        found->fraction += old.best_fraction;
        left -= old.best_fraction;
      }
    }
    for (Allocation& allocation : allocations) {
      allocation.fraction += std::max(left, 0.0F) / static_cast<float>(allocations.size());
      allocation.best_fraction = allocation.fraction;
    }
  }
  allocations_.clear();
  for (Index charge = 0; charge < by_charge.size(); ++charge) {
    allocations_.insert(allocations_.end(), by_charge[charge].begin(), by_charge[charge].end());
    first_allocation_[charge + 1] = static_cast<Index>(allocations_.size());
  }
  best_value_ = std::numeric_limits<std::int64_t>::min();
  work_ += 50 * allocations_.size();
}

/// In integers, and from what is left, so that no rounding can hand out more than the price.
void CostPartition::allocate(float Allocation::* fraction) {
  for (Index charge = 0; charge < charges_.prices.size(); ++charge) {
    const auto price = static_cast<float>(charges_.prices[charge]);
    Share left = charges_.prices[charge];
    for (const Allocation& allocation : allocations_of(charge)) {
      const Share share = std::clamp(static_cast<Share>(price * allocation.*fraction), 0, left);
      patterns_[allocation.pattern].shares[allocation.place] = share;
      left -= share;
    }
  }
}

/// A pattern's value rises with its share of a charge as often as its cheapest plan meets that
/// charge. So the uses are a subgradient.
void CostPartition::shift_shares(std::span<Allocation> allocations, double step) {
  constexpr float memory = tuning::patterns::momentum;
  float sum = 0;
  for (Allocation& allocation : allocations) {
    const auto uses = static_cast<float>(patterns_[allocation.pattern].uses[allocation.place]);
    allocation.demand = (memory * allocation.demand) + ((1 - memory) * uses);
    allocation.demand = allocation.demand < 1e-4F ? 0 : allocation.demand;
    allocation.fraction += static_cast<float>(step) * allocation.demand;
    sum += allocation.fraction;
  }
  // Projects onto the simplex: all give up the same amount, as far as they have it. Those who have
  // less drop out, which raises the cut for the rest (Michelot's method).
  float cut = (sum - 1) / static_cast<float>(allocations.size());
  for (std::size_t holders = allocations.size(); cut > 1e-7F;) {
    std::size_t above = 0;
    sum = 0;
    for (const Allocation& allocation : allocations) {
      above += allocation.fraction > cut ? 1 : 0;
      sum += allocation.fraction > cut ? allocation.fraction : 0;
    }
    if (above >= holders || above == 0) {
      for (Allocation& allocation : allocations) {
        allocation.fraction = std::max(allocation.fraction - cut, 0.0F);
      }
      return;
    }
    holders = above;
    cut = (sum - 1) / static_cast<float>(above);
  }
}

void CostPartition::ascend(double step, ThreadPool& pool) {
  allocate(&Allocation::fraction);
  std::vector<Share> values(patterns_.size());
  pool.for_each(patterns_.size(), ascent_ticks(),
                [&](std::size_t index, std::size_t) { values[index] = patterns_[index].solve(); });
  const std::int64_t value = std::accumulate(values.begin(), values.end(), -charges_.rebate);
  if (value > best_value_) {
    best_value_ = value;
    bound_ = std::max(bound_, charges_.scale.to_bound(value));
    for (Allocation& allocation : allocations_) {
      allocation.best_fraction = allocation.fraction;
    }
  }
  for (Index charge = 0; charge < charges_.prices.size(); ++charge) {
    if (const std::span allocations = allocations_of(charge); allocations.size() > 1) {
      shift_shares(allocations, step / std::sqrt(static_cast<double>(allocations.size()) / 2));
    }
  }
  work_ += ascent_ticks();
}

PatternTables CostPartition::tabulate(ThreadPool& pool) {
  allocate(&Allocation::best_fraction);
  PatternTables result{std::vector<PatternTable>(patterns_.size()),
                       std::vector<std::vector<Index>>(problem_->size()), charges_.scale};
  for (Index index = 0; index < patterns_.size(); ++index) {
    for (const Op op : patterns_[index].ops()) {
      result.tables_of[op].push_back(index);
    }
  }
  // Of the tables that hold an operation, only the first gives back its rebate.
  pool.for_each(patterns_.size(), ascent_ticks(), [&](std::size_t index, std::size_t) {
    result.tables[index] = patterns_[index].tabulate([&](Op op) {
      return result.tables_of[op].front() == index ? charges_.step_rebate[op] : 0;
    });
  });
  work_ += ascent_ticks() + table_bytes();
  return result;
}

Ticks CostPartition::ascent_ticks() const {
  return std::transform_reduce(patterns_.begin(), patterns_.end(), Ticks{8} * allocations_.size(),
                               std::plus{}, std::mem_fn(&Pattern::solve_ticks));
}

std::size_t CostPartition::bytes() const {
  return std::transform_reduce(patterns_.begin(), patterns_.end(),
                               allocations_.size() * sizeof(Allocation), std::plus{},
                               std::mem_fn(&Pattern::bytes));
}

std::size_t CostPartition::table_bytes() const {
  return std::transform_reduce(patterns_.begin(), patterns_.end(), std::size_t{0}, std::plus{},
                               std::mem_fn(&Pattern::table_bytes));
}

} // namespace ppl::search

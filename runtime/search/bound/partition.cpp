#include "search/bound/partition.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace ppl::search {

CostPartition::CostPartition(const Problem& problem)
    : problem_{&problem}, charges_{problem}, clustering_{problem},
      first_stake_(charges_.prices.size() + 1, 0) {}

std::span<CostPartition::Stake> CostPartition::stakes_in(Index charge) {
  return {stakes_.data() + first_stake_[charge], stakes_.data() + first_stake_[charge + 1]};
}

void CostPartition::coarsen(std::size_t most, const Stop& stop) {
  clustering_.coarsen(most, stop, work_);
  std::vector<Index> heir(patterns_.size(), no_index);
  std::vector<Index> old_owner =
      std::exchange(owner_, std::vector<Index>(problem_->size(), no_index));
  patterns_.clear();
  for (Clustering::Part& part : clustering_.parts(most, stop, work_)) {
    for (const Op op : part.cluster.owned) {
      owner_[op] = static_cast<Index>(patterns_.size());
      if (!old_owner.empty() && old_owner[op] != no_index) {
        heir[old_owner[op]] = owner_[op];
      }
    }
    patterns_.emplace_back(*problem_, charges_, part.cluster.ops, std::move(part.graph));
    work_ += patterns_.back().solve_ticks();
  }

  std::vector<std::vector<Stake>> by_charge(charges_.prices.size());
  for (Index pattern = 0; pattern < patterns_.size(); ++pattern) {
    for (Index place = 0; place < patterns_[pattern].charges().size(); ++place) {
      if (const Index charge = patterns_[pattern].charges()[place]; charges_.prices[charge] > 0) {
        by_charge[charge].push_back({pattern, place});
      }
    }
  }
  for (Index charge = 0; charge < by_charge.size(); ++charge) {
    std::vector<Stake>& stakes = by_charge[charge];
    float left = 1;
    for (const Stake& old : stakes_in(charge)) {
      const auto found = std::ranges::lower_bound(stakes, heir[old.pattern], {}, &Stake::pattern);
      if (found != stakes.end() && found->pattern == heir[old.pattern]) {
        found->fraction += old.best_fraction;
        left -= old.best_fraction;
      }
    }
    for (Stake& stake : stakes) {
      stake.fraction += std::max(left, 0.0F) / static_cast<float>(stakes.size());
      stake.best_fraction = stake.fraction;
    }
  }
  stakes_.clear();
  for (Index charge = 0; charge < by_charge.size(); ++charge) {
    stakes_.insert(stakes_.end(), by_charge[charge].begin(), by_charge[charge].end());
    first_stake_[charge + 1] = static_cast<Index>(stakes_.size());
  }
  best_value_ = std::numeric_limits<std::int64_t>::min();
  work_ += 50 * stakes_.size();
}

/// In integers, and from what is left, so that no rounding can hand out more than the price.
void CostPartition::hand_out(float Stake::* fraction) {
  for (Index charge = 0; charge < charges_.prices.size(); ++charge) {
    const auto price = static_cast<float>(charges_.prices[charge]);
    Share left = charges_.prices[charge];
    for (const Stake& stake : stakes_in(charge)) {
      const Share share = std::clamp(static_cast<Share>(price * stake.*fraction), 0, left);
      patterns_[stake.pattern].shares[stake.place] = share;
      left -= share;
    }
  }
}

void CostPartition::shift_shares(std::span<Stake> stakes, double step) {
  constexpr float memory = 0.85F;
  float sum = 0;
  for (Stake& stake : stakes) {
    const auto uses = static_cast<float>(patterns_[stake.pattern].uses[stake.place]);
    stake.demand = (memory * stake.demand) + ((1 - memory) * uses);
    stake.demand = stake.demand < 1e-4F ? 0 : stake.demand;
    stake.fraction += static_cast<float>(step) * stake.demand;
    sum += stake.fraction;
  }
  // Projects onto the simplex: all give up the same amount, as far as they have it.
  float cut = (sum - 1) / static_cast<float>(stakes.size());
  for (std::size_t holders = stakes.size(); cut > 1e-7F;) {
    std::size_t above = 0;
    sum = 0;
    for (const Stake& stake : stakes) {
      above += stake.fraction > cut ? 1 : 0;
      sum += stake.fraction > cut ? stake.fraction : 0;
    }
    if (above >= holders || above == 0) {
      for (Stake& stake : stakes) {
        stake.fraction = std::max(stake.fraction - cut, 0.0F);
      }
      return;
    }
    holders = above;
    cut = (sum - 1) / static_cast<float>(above);
  }
}

void CostPartition::ascend(double step, ThreadPool& pool) {
  hand_out(&Stake::fraction);
  std::vector<Share> values(patterns_.size());
  pool.for_each(patterns_.size(), ascent_ticks(),
                [&](std::size_t index, std::size_t) { values[index] = patterns_[index].solve(); });
  const std::int64_t value = std::accumulate(values.begin(), values.end(), -charges_.rebate);
  if (value > best_value_) {
    best_value_ = value;
    bound_ = std::max(bound_, charges_.scale.to_bound(value));
    for (Stake& stake : stakes_) {
      stake.best_fraction = stake.fraction;
    }
  }
  for (Index charge = 0; charge < charges_.prices.size(); ++charge) {
    if (const std::span stakes = stakes_in(charge); stakes.size() > 1) {
      shift_shares(stakes, step / std::sqrt(static_cast<double>(stakes.size()) / 2));
    }
  }
  work_ += ascent_ticks();
}

PatternTables CostPartition::tabulate(ThreadPool& pool) {
  hand_out(&Stake::best_fraction);
  PatternTables result{std::vector<PatternTable>(patterns_.size()),
                       std::vector<std::vector<Index>>(problem_->size()), charges_.scale};
  for (Index index = 0; index < patterns_.size(); ++index) {
    for (const Op op : patterns_[index].ops()) {
      result.tables_of[op].push_back(index);
    }
  }
  pool.for_each(patterns_.size(), ascent_ticks(), [&](std::size_t index, std::size_t) {
    result.tables[index] = patterns_[index].tabulate([&](Op op) {
      return result.tables_of[op].front() == index ? charges_.step_rebate[op] : 0;
    });
  });
  work_ += ascent_ticks() + table_bytes();
  return result;
}

Ticks CostPartition::ascent_ticks() const {
  return std::transform_reduce(patterns_.begin(), patterns_.end(), Ticks{8} * stakes_.size(),
                               std::plus{}, std::mem_fn(&Pattern::solve_ticks));
}

std::size_t CostPartition::bytes() const {
  return std::transform_reduce(patterns_.begin(), patterns_.end(), stakes_.size() * sizeof(Stake),
                               std::plus{}, std::mem_fn(&Pattern::bytes));
}

std::size_t CostPartition::table_bytes() const {
  return std::transform_reduce(patterns_.begin(), patterns_.end(), std::size_t{0}, std::plus{},
                               std::mem_fn(&Pattern::table_bytes));
}

} // namespace ppl::search

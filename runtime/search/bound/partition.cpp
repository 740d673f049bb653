#include "search/bound/partition.hpp"

#include "search/bound/backbone.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numeric>

namespace ppl::search {

CostPartition::CostPartition(const Problem& problem, Price ceiling, const Stop& stop)
    : problem_{&problem}, charges_{problem, ceiling},
      cycles_{problem.rules, charges_.scale, stop, work_},
      clustering_{problem, cycles_.unclaimed()}, first_part_(charges_.list.size() + 1, 0),
      nesting_(problem.machines), best_nesting_(problem.machines, tuning::ascent::first_nesting) {}

void CostPartition::coarsen(std::size_t most, std::size_t most_in_backbone, const Solution& plan,
                            const Stop& stop) {
  clustering_.coarsen(most, stop, work_);
  std::vector<Index> merged_into(patterns_.size(), no_index);
  std::vector<Index> old_owner =
      std::exchange(owner_, std::vector<Index>(problem_->size(), no_index));
  const auto old_clusters = static_cast<Index>(std::exchange(clusters_, 0));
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
  }
  clusters_ = static_cast<Index>(patterns_.size());
  std::iota(merged_into.begin() + old_clusters, merged_into.end(), clusters_);
  for (Projection& projection : backbones(*problem_, plan, most_in_backbone, stop, work_)) {
    patterns_.emplace_back(*problem_, charges_, projection.ops, std::move(projection.graph));
  }
  inherit(merged_into);
  load_best();
  best_value_ = std::numeric_limits<std::int64_t>::min();

  ascent_ticks_ = fit_ticks_ = 500 + (12 * parts_.size());
  for (const Pattern& pattern : patterns_) {
    const Ticks walk = pattern.ops().size() * pattern.step_ticks();
    ascent_ticks_ += pattern.solve_ticks() + walk;
    fit_ticks_ += (pattern.solve_ticks() * 3 / 4) + (lane_count * walk / 2) +
                  (tuning::fitting::samples * pattern.step_ticks());
  }
  // Beyond the cache, the passes wait on memory.
  if (bytes() > tuning::patterns::cached_megabytes << 20U) {
    ascent_ticks_ += ascent_ticks_ * 3 / 4;
    fit_ticks_ += fit_ticks_ * 3 / 4;
  }
  work_ += 5 * ascent_ticks_;
}

/// Each old pattern's best share goes to the one that it merged into, and whatever is then left of
/// a charge is split evenly.
void CostPartition::inherit(const std::vector<Index>& merged_into) {
  const auto has_price = [&](Index charge) {
    return charges_.list[charge].apart + charges_.list[charge].nested > 0;
  };
  const std::vector<Index> first_old =
      std::exchange(first_part_, std::vector<Index>(first_part_.size()));
  for (const Pattern& pattern : patterns_) {
    for (const Index charge : pattern.charges()) {
      first_part_[charge] += has_price(charge) ? 1 : 0;
    }
  }
  std::partial_sum(first_part_.begin(), first_part_.end(), first_part_.begin());
  const std::vector<Part> old_parts = std::exchange(parts_, std::vector<Part>(first_part_.back()));
  for (auto index = static_cast<Index>(patterns_.size()); index-- > 0;) {
    Pattern& pattern = patterns_[index];
    for (Index place = 0; place < pattern.charges().size(); ++place) {
      if (const Index charge = pattern.charges()[place]; has_price(charge)) {
        parts_[--first_part_[charge]] = {&pattern.shares[place], &pattern.uses[place], index};
      }
    }
  }
  for (Index charge = 0; charge < charges_.list.size(); ++charge) {
    const std::span heirs = parts_of(charge);
    float left = 1;
    for (Index at = first_old[charge]; at < first_old[charge + 1]; ++at) {
      const Part& old = old_parts[at];
      const auto heir =
          std::ranges::lower_bound(heirs, merged_into[old.pattern], {}, &Part::pattern);
      if (heir != heirs.end() && heir->pattern == merged_into[old.pattern]) {
        heir->best_fraction += old.best_fraction;
        left -= old.best_fraction;
      }
    }
    for (Part& heir : heirs) {
      heir.best_fraction += std::max(left, 0.0F) / static_cast<float>(heirs.size());
    }
  }
}

void CostPartition::load_best() {
  for (Part& part : parts_) {
    part.fraction = part.best_fraction;
    part.drift = *part.uses = 0;
  }
  std::ranges::copy(best_nesting_, nesting_.begin());
}

/// In integers, and by running totals, so that no rounding can hand out more than the price, and
/// little is lost among thousands of patterns.
void CostPartition::allocate() {
  vectorized([&] {
    constexpr Share whole = 256;
    for (Index index = 0; index < charges_.list.size(); ++index) {
      const Charges::Charge& charge = charges_.list[index];
      const Shares nested = (nesting_[charge.machine] * float{whole}).as<Share>();
      const auto mixed = [&](Share if_apart, Share if_nested) {
        return ((whole - nested) * if_apart) + (nested * if_nested);
      };
      const Shares price = mixed(charge.apart / whole, charge.nested / whole) +
                           (mixed(charge.apart % whole, charge.nested % whole) / whole);
      const Reals real_price = price.as<float>();
      Reals total = 1e-6F;
      Shares given = 0;
      for (const Part& part : parts_of(index)) {
        total += part.fraction;
        const Shares due = least((real_price * total).as<Share>(), price);
        *part.share = due - given;
        given = due;
      }
    }
  });
}

/// A pattern's value rises with its share of a charge as often as its cheapest plan meets that
/// charge. So each share grows by how far its uses exceed the mean, and the mean itself says what a
/// higher price would gain. The uses are a moving average, which damps the zigzag, and a longer one
/// speeds up the shares that keep drifting one way.
void CostPartition::shift_shares(double step) {
  namespace tuned = tuning::ascent;
  const float rate = static_cast<float>(step) * (1 - tuned::memory);
  std::vector<Reals> gain(nesting_.size());
  std::vector<float> stake(nesting_.size(), 1);
  vectorized([&] {
    for (Index index = 0; index < charges_.list.size(); ++index) {
      const std::span parts = parts_of(index);
      Reals mean;
      for (const Part& part : parts) {
        mean += part.fraction * *part.uses;
      }
      const bool is_step = index >= charges_.step(0) && index < charges_.arrival(0);
      const float own_rate = (is_step ? tuned::for_steps * rate : rate) /
                             std::sqrt(static_cast<float>(parts.size() + 1));
      Reals sum = 1e-9F;
      for (Part& part : parts) {
        const Reals excess = *part.uses - mean;
        // The small constants keep the averages from decaying to denormal numbers, which are slow.
        *part.uses = (*part.uses * tuned::memory) + 1e-6F;
        part.drift = (part.drift * tuned::drift_memory) + excess + 1e-9F;
        part.fraction =
            most(part.fraction + ((excess + (part.drift * tuned::drift)) * own_rate), 0);
        sum += part.fraction;
      }
      const Reals shrink = 1 / sum;
      for (Part& part : parts) {
        part.fraction = part.fraction * shrink;
      }
      const Charges::Charge& charge = charges_.list[index];
      const float rise = static_cast<float>(charge.nested) - static_cast<float>(charge.apart);
      gain[charge.machine] += mean * rise;
      stake[charge.machine] = std::max(stake[charge.machine], rise);
    }
  });
  for (Index machine = 0; machine < nesting_.size(); ++machine) {
    nesting_[machine] =
        least(most(nesting_[machine] + (gain[machine] * (rate / stake[machine])), 0), 1);
  }
}

void CostPartition::ascend(double step, ThreadPool& pool) {
  allocate();
  std::vector<Share> values(patterns_.size());
  pool.for_each(patterns_.size(), ascent_ticks_, [&](std::size_t index, std::size_t) {
    Pattern& pattern = patterns_[index];
    const Pattern::Places outside = pattern.places_of(problem_->modes.back());
    pattern.solve(0);
    values[index] = pattern.value(0, outside)[0];
    pattern.follow(0, outside, 0, 1);
  });
  const std::int64_t value =
      std::accumulate(values.begin(), values.end(), cycles_.total() - charges_.rebate);
  if (value > best_value_) {
    best_value_ = value;
    bound_ = std::max(bound_, charges_.scale.to_bound(value));
    for (Part& part : parts_) {
      part.best_fraction = part.fraction[0];
    }
    std::ranges::transform(nesting_, best_nesting_.begin(),
                           [](const Reals& all) { return all[0]; });
  }
  shift_shares(step);
  work_ += ascent_ticks_;
}

void CostPartition::restart(ThreadPool& pool) {
  load_best();
  allocate();
  pool.for_each(patterns_.size(), ascent_ticks_,
                [&](std::size_t index, std::size_t) { patterns_[index].solve(0); });
}

void CostPartition::fit(std::span<const Sample> samples, std::span<const Index> first_states,
                        double step, ThreadPool& pool) {
  assert(samples.size() >= lane_count);
  std::vector<Shares> values(samples.size());
  pool.for_each(samples.size(), fit_ticks_ / 4, [&](std::size_t at, std::size_t) {
    Shares sum;
    for (Index index = 0; index < patterns_.size(); ++index) {
      sum += patterns_[index].value(samples[at].states[index], samples[at].places[index]);
    }
    values[at] = sum;
  });
  // A lane takes a sample with a low bound, for which it is the best lane or nearly so.
  std::array<const Sample*, lane_count> chosen{};
  for (Index lane = 0; lane < lane_count; ++lane) {
    std::int64_t least = infinite;
    for (Index at = 0; at < samples.size(); ++at) {
      const std::int64_t highest = values[at].highest();
      const std::int64_t rank =
          samples[at].paid + highest + (tuning::fitting::loyalty * (highest - values[at][lane]));
      if (rank < least && std::ranges::find(chosen, &samples[at]) == chosen.end()) {
        least = rank;
        chosen[lane] = &samples[at];
      }
    }
  }
  pool.for_each(patterns_.size(), fit_ticks_ / 4, [&](std::size_t index, std::size_t) {
    for (Index lane = 0; lane < lane_count; ++lane) {
      Reals weight;
      weight.cells[lane] = 1;
      patterns_[index].follow(chosen[lane]->states[index], chosen[lane]->places[index], lane,
                              weight);
    }
  });
  shift_shares(step);
  allocate();
  pool.for_each(patterns_.size(), fit_ticks_ / 2, [&](std::size_t index, std::size_t) {
    patterns_[index].solve(first_states[index]);
  });
}

std::size_t CostPartition::bytes() const {
  std::size_t sum = parts_.size() * sizeof(Part);
  for (const Pattern& pattern : patterns_) {
    sum += pattern.bytes();
  }
  return sum;
}

} // namespace ppl::search

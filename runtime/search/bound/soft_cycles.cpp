#include "search/bound/soft_cycles.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <functional>

namespace ppl::search {
namespace {

struct Cycle {
  std::vector<Index> pairs;
  double amount = 0;
};

/// Solves the linear program for the largest total claim, by the method of multipliers. A pair has
/// a length that rises as it is overclaimed. A cycle claims more while it is shorter than 1, and
/// less while it is longer, and shortest paths bring in new ones.
class CyclePacker {
public:
  CyclePacker(const Rules& rules, const std::vector<std::int64_t>& penalties)
      : rules_{rules}, pairs_(penalties.size()) {
    for (Index pair = 0; pair < pairs_.size(); ++pair) {
      pairs_[pair].stiffness = tuning::cycles::stiffness / static_cast<double>(penalties[pair] + 1);
    }
  }

  std::vector<Cycle> cycles;

  /// Adds the cycles through `source` that are too short.
  void search_from(Op source, Ticks& work) {
    const SoftPairs& soft = rules_.soft_pairs;
    reached_.assign(rules_.size(), {});
    std::vector<std::pair<double, Op>> queue;
    const auto reach = [&](Op op, Arrival arrival) {
      if (arrival.distance < reached_[op].distance && !rules_.routes.is_optional(op)) {
        reached_[op] = arrival;
        queue.emplace_back(arrival.distance, op);
        std::ranges::push_heap(queue, std::greater{});
        work += 30;
      }
    };
    std::vector<bool> is_used(pairs_.size(), false);
    std::vector<Arrival> closing;
    work += 50 + rules_.size() + (pairs_.size() / 32);
    for (reach(source, {0}); !queue.empty();) {
      std::ranges::pop_heap(queue, std::greater{});
      const auto [distance, op] = queue.back();
      queue.pop_back();
      if (distance > reached_[op].distance) {
        continue;
      }
      for (const Op late : rules_.order.successors[op]) {
        reach(late, {distance, op, no_index});
      }
      for (const Index pair : soft.early_in[op]) {
        const Ops& late = soft.list[pair].late;
        // A pair with flags has optional operations, which can close without ending a claim.
        if (is_used[pair] || soft.list[pair].flags != no_index ||
            std::ranges::find(late, op) != late.end()) {
          continue;
        }
        is_used[pair] = true;
        const Arrival arrival{distance + length(pair) + tuning::cycles::per_pair, op, pair};
        for (const Op next : late) {
          next == source ? closing.push_back(arrival) : reach(next, arrival);
        }
        work += 6 * late.size();
      }
      work += 2 * rules_.order.successors[op].size();
    }
    for (const Arrival& last : closing) {
      Cycle cycle;
      for (Arrival at = last; at.from != no_index; at = reached_[at.from]) {
        if (at.pair != no_index) {
          cycle.pairs.push_back(at.pair);
        }
      }
      if (last.distance < 1 && adjust(cycle) > 0) {
        cycles.push_back(std::move(cycle));
      }
    }
  }

  void improve(Ticks& work) {
    for (int sweep = 0; sweep < tuning::cycles::sweeps; ++sweep) {
      for (Cycle& cycle : cycles) {
        adjust(cycle);
      }
      work += 25 * cycles.size();
    }
    for (Index pair = 0; pair < pairs_.size(); ++pair) {
      pairs_[pair].multiplier = length(pair);
    }
    work += 3 * pairs_.size();
  }

private:
  struct Pair {
    double stiffness = 0; ///< The length that one share of claim adds.
    double claimed = 0;
    double multiplier = 0;
  };
  struct Arrival {
    double distance = 1;
    Op from = no_index;
    Index pair = no_index; ///< no_index for the hard order.
  };

  [[nodiscard]] double length(Index index) const {
    const Pair& pair = pairs_[index];
    return std::max(pair.multiplier + (pair.stiffness * pair.claimed) - tuning::cycles::stiffness,
                    0.0);
  }

  double adjust(Cycle& cycle) {
    double slack = 1;
    double stiffness = 0;
    for (const Index pair : cycle.pairs) {
      slack -= length(pair);
      stiffness += pairs_[pair].stiffness;
    }
    const double change = std::max(slack / stiffness, -cycle.amount);
    for (const Index pair : cycle.pairs) {
      pairs_[pair].claimed += change;
    }
    return cycle.amount += change;
  }

  const Rules& rules_;
  std::vector<Pair> pairs_;
  std::vector<Arrival> reached_;
};

std::vector<Cycle> pack(const Rules& rules, const std::vector<std::int64_t>& penalties,
                        const Stop& stop, Ticks& work) {
  CyclePacker packer{rules, penalties};
  const Ticks end = work + tuning::cycles::most_work;
  for (int round = 0; round < tuning::cycles::rounds && work < end; ++round) {
    for (Op op = 0; op < rules.size() && work < end && !stop.reached(); ++op) {
      if (!rules.soft_pairs.late_in[op].empty()) {
        packer.search_from(op, work);
      }
    }
    if (packer.cycles.empty()) {
      break;
    }
    for (int turn = 0; turn < tuning::cycles::turns; ++turn) {
      packer.improve(work);
    }
    std::erase_if(packer.cycles, [](const Cycle& cycle) { return cycle.amount == 0; });
  }
  return std::move(packer.cycles);
}

} // namespace

SoftCycles::SoftCycles(const Rules& rules, const ShareScale& scale, const Stop& stop, Ticks& work)
    : rules_{rules}, members_{words_for(rules.size())}, cycles_of_(rules.size()) {
  std::vector<std::int64_t> penalties;
  penalties.reserve(rules.soft_pairs.list.size());
  for (const SoftPairs::Pair& pair : rules.soft_pairs.list) {
    penalties.push_back(scale.to_shares(pair.penalty));
  }
  const std::vector<Cycle> cycles = pack(rules, penalties, stop, work);
  if (cycles.empty()) {
    return;
  }

  // The packing is only nearly right. So claims are granted in integers from what is left: first
  // each as asked, and then whatever more fits.
  std::vector<std::int64_t> left = penalties;
  amounts_.assign(cycles.size(), 0);
  for (const bool as_asked : {true, false}) {
    for (Index index = 0; index < cycles.size(); ++index) {
      std::int64_t amount = as_asked ? static_cast<std::int64_t>(cycles[index].amount) : infinite;
      for (const Index pair : cycles[index].pairs) {
        amount = std::min(amount, left[pair]);
      }
      for (const Index pair : cycles[index].pairs) {
        left[pair] -= amount;
      }
      amounts_[index] += amount;
      total_ += amount;
    }
  }

  members_.resize(cycles.size());
  for (Index index = 0; index < cycles.size(); ++index) {
    for (const Index pair : cycles[index].pairs) {
      for (const Ops* side :
           {&rules.soft_pairs.list[pair].early, &rules.soft_pairs.list[pair].late}) {
        for (const Op op : *side) {
          add(members_[index], op);
        }
      }
    }
    for_each_bit(members_[index], [&](Op op) { cycles_of_[op].push_back(index); });
  }
  unclaimed_ = rules;
  for (Index pair = 0; pair < penalties.size(); ++pair) {
    Price& penalty = unclaimed_->soft_pairs.list[pair].penalty;
    penalty -= std::min(penalty, scale.to_bound(penalties[pair] - left[pair]));
  }
}

} // namespace ppl::search

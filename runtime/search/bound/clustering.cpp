#include "search/bound/clustering.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace ppl::search {
namespace {

constexpr std::size_t taste_length = 64;

// How much each kind of kinship counts toward a merger; a hard pair or a shared group counts 1.
constexpr double hub_tie = 0.02;
constexpr double soft_tie = 0.3;
constexpr double taste_tie = 0.3;

/// A pattern may have this many times the states of the operations that it owns.
constexpr std::size_t room_for_loans = 4;

Ops merged(const Ops& left, const Ops& right) {
  Ops both;
  std::ranges::set_union(left, right, std::back_inserter(both));
  return both;
}

double likeness(const std::vector<float>& left, const std::vector<float>& right) {
  double product = 0;
  double left_square = 0;
  double right_square = 0;
  for (std::size_t at = 0; at < left.size(); ++at) {
    product += left[at] * right[at];
    left_square += left[at] * left[at];
    right_square += right[at] * right[at];
  }
  return product / std::sqrt(left_square * right_square);
}

} // namespace

Clustering::Clustering(const Problem& problem) : problem_{&problem} {
  const Rules& rules = problem.rules;
  for (Op op = 0; op < rules.size(); ++op) {
    if (!rules.is_optional(op)) {
      groups_.push_back({.ops = {op}, .states = 2});
    }
  }
  for (const auto& choice : rules.choices) {
    Group& group = groups_.emplace_back();
    for (const Index route : choice) {
      group.ops = merged(group.ops, rules.routes[route].ops);
    }
    Ticks ignored = 0;
    const auto graph = explore(rules, {group.ops, group.ops}, 1U << 12U, ignored);
    group.states = graph ? graph->size() : 1e30;
  }
  for (Group& group : groups_) {
    group.taste.assign(std::min<std::size_t>(taste_length, problem.clampings), 0);
    for (const Op op : group.ops) {
      for (const PricedMode& mode : problem.modes_of(op)) {
        group.taste[mode.clamping % taste_length] +=
            1.0F / static_cast<float>(problem.modes_of(op).size());
      }
    }
  }
}

/// A datum face comes before everything. It is lent to every cluster, and binds none.
bool Clustering::is_hub(Op op) const {
  const Rules::Links& links = problem_->rules.ops[op];
  return links.predecessors.size() + links.successors.size() > 6;
}

/// `ties` gets how strongly the rules bind the group to each other one.
std::vector<Index> Clustering::partners_by_merit(Index group, const std::vector<Index>& group_of,
                                                 std::vector<double>& ties, Ticks& work) const {
  const Rules& rules = problem_->rules;
  ties.assign(groups_.size(), 0);
  const auto bind = [&](Op op, const Ops& others, double strength) {
    for (const Op other : others) {
      ties[group_of[other]] += is_hub(op) || is_hub(other) ? strength * hub_tie : strength;
    }
    work += 3 * others.size();
  };
  for (const Op op : groups_[group].ops) {
    const Rules::Links& links = rules.ops[op];
    bind(op, links.predecessors, 1);
    bind(op, links.successors, 1);
    for (const Index same : links.groups) {
      bind(op, rules.groups[same], 1);
    }
    for (const Index soft : links.soft_before) {
      bind(op, rules.softs[soft].after,
           soft_tie / static_cast<double>(rules.softs[soft].after.size()));
    }
    for (const Index soft : links.soft_after) {
      bind(op, rules.softs[soft].before,
           soft_tie / static_cast<double>(rules.softs[soft].before.size()));
    }
  }
  std::vector<Index> partners;
  std::vector<double> merit(groups_.size(), 0);
  constexpr Index most_strangers = 100;
  for (Index step = 1, strangers = 0; step < groups_.size(); ++step) {
    const auto other = static_cast<Index>((group + step) % groups_.size());
    if (!groups_[other].ops.empty() && (ties[other] > 0 || ++strangers < most_strangers)) {
      partners.push_back(other);
      merit[other] =
          (ties[other] + (taste_tie * likeness(groups_[group].taste, groups_[other].taste))) /
          std::sqrt(std::sqrt(static_cast<double>(groups_[other].ops.size())));
    }
  }
  std::ranges::stable_sort(partners, std::greater{}, [&](Index other) { return merit[other]; });
  work += (3 * groups_.size()) + (150 * partners.size());
  return partners;
}

void Clustering::coarsen(std::size_t most, const Stop& stop, Ticks& work) {
  std::vector<Index> group_of(problem_->size());
  for (Index group = 0; group < groups_.size(); ++group) {
    for (const Op op : groups_[group].ops) {
      group_of[op] = group;
    }
  }
  const auto limit = static_cast<double>(most);
  std::vector<bool> settled(groups_.size(), false);
  std::vector<double> ties;
  while (!stop.reached()) {
    Index smallest = no_index;
    for (Index group = 0; group < groups_.size(); ++group) {
      if (!settled[group] &&
          (smallest == no_index || groups_[group].states < groups_[smallest].states)) {
        smallest = group;
      }
    }
    if (smallest == no_index) {
      break;
    }
    settled[smallest] = true;
    Group& group = groups_[smallest];
    int counted = 0;
    bool waits = false;
    for (const Index partner : partners_by_merit(smallest, group_of, ties, work)) {
      Group& other = groups_[partner];
      double states = group.states * other.states;
      // A group that is too large to join its relatives now keeps its room for them.
      if (waits && ties[partner] < 0.5 && states * 8 > limit) {
        continue;
      }
      if (ties[partner] > 0 && states <= 16 * limit && counted++ < 3) {
        const auto graph = explore(problem_->rules, {{}, merged(group.ops, other.ops)}, most, work);
        states = graph ? graph->size() : states;
      }
      if (states > limit) {
        waits = waits || ties[partner] >= 0.5;
        continue;
      }
      for (const Op op : other.ops) {
        group_of[op] = smallest;
      }
      group.ops = merged(group.ops, std::exchange(other.ops, {}));
      group.states = states;
      std::ranges::transform(group.taste, other.taste, group.taste.begin(), std::plus{});
      settled[partner] = true;
      settled[smallest] = false;
      break;
    }
  }
  std::erase_if(groups_, [](const Group& group) { return group.ops.empty(); });
}

/// An operation that is ordered against most of a cluster adds few states, and one that a rule
/// ties to it directly brings back what the split lost.
Ops Clustering::loans_by_merit(const Ops& ops, Ticks& work) const {
  const Rules& rules = problem_->rules;
  std::vector<double> merit(rules.size(), 0);
  const auto bind = [&](const Ops& others, double strength) {
    for (const Op other : others) {
      merit[other] += strength / static_cast<double>(others.size());
    }
    work += 2 * others.size();
  };
  for (const Op op : ops) {
    const Rules::Links& links = rules.ops[op];
    for (Op other = 0; other < rules.size(); ++other) {
      merit[other] += rules.precedes(op, other) || rules.precedes(other, op)
                          ? 1 / static_cast<double>(ops.size())
                          : 0;
    }
    bind(links.predecessors, 0.1);
    bind(links.successors, 0.1);
    for (const Index group : links.groups) {
      bind(rules.groups[group], 0.5);
    }
    for (const Index soft : links.soft_after) {
      bind(rules.softs[soft].before, 0.5);
    }
  }
  Ops loans;
  for (Op op = 0; op < rules.size(); ++op) {
    if (merit[op] > 0 && !rules.is_optional(op) && !std::ranges::binary_search(ops, op)) {
      loans.push_back(op);
    }
  }
  std::ranges::stable_sort(loans, std::greater{}, [&](Op op) { return merit[op]; });
  loans.resize(std::min<std::size_t>(loans.size(), ops.size() + 2));
  work += 3 * rules.size() * (ops.size() + 5);
  return loans;
}

std::vector<Clustering::Part> Clustering::parts(std::size_t most, const Stop& stop,
                                                Ticks& work) const {
  std::vector<Part> parts;
  for (const Group& group : groups_) {
    if (stop.reached()) {
      break;
    }
    const Ops loans = loans_by_merit(group.ops, work);
    // Bisects for the most loans that fit.
    std::optional<Part> best;
    for (std::size_t fits = 0, fails = loans.size() + 2; fits + 1 < fails && !stop.reached();) {
      const std::size_t middle = (fits + fails) / 2;
      Cluster cluster{group.ops, group.ops};
      cluster.ops.insert(cluster.ops.end(), loans.data(), loans.data() + middle - 1);
      std::ranges::sort(cluster.ops);
      std::optional<PatternGraph> graph =
          explore(problem_->rules, cluster, room_for_loans * most, work);
      (graph ? fits : fails) = middle;
      if (graph) {
        best = {std::move(cluster), std::move(*graph)};
      }
    }
    // Operations that no pattern can hold count for nothing, which is still a bound.
    if (best) {
      parts.push_back(std::move(*best));
    }
  }
  return parts;
}

} // namespace ppl::search

#include "search/bound/clustering.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>

namespace ppl::search {
namespace {

namespace tuned = tuning::clustering;

Ops merged(const Ops& left, const Ops& right) {
  Ops both;
  std::ranges::set_union(left, right, std::back_inserter(both));
  return both;
}

double cosine_similarity(const std::vector<float>& left, const std::vector<float>& right) {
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

/// Adds the operations that are nearest to `op` one way along the order.
void add_relatives(const std::vector<Ops>& relatives, Op op, Scores& scores) {
  Ops found{op};
  for (std::size_t at = 0; at < found.size(); ++at) {
    for (const Op other : relatives[found[at]]) {
      if (found.size() < tuned::relatives && std::ranges::find(found, other) == found.end()) {
        found.push_back(other);
        scores.add(other, 0);
      }
    }
  }
}

} // namespace

/// Each mandatory operation starts as a cluster, and so does each feature's choice of routes.
Clustering::Clustering(const Problem& problem, const Rules& rules) : rules_{&rules} {
  for (Op op = 0; op < rules.size(); ++op) {
    if (!rules.routes.is_optional(op)) {
      clusters_.push_back({.ops = {op}, .states = 2});
    }
  }
  for (const auto& choice : rules.routes.choices) {
    Cluster& cluster = clusters_.emplace_back();
    for (const Index route : choice) {
      cluster.ops = merged(cluster.ops, rules.routes.list[route].ops);
    }
    Ticks ignored = 0;
    const auto graph =
        explore(rules, cluster.ops, cluster.ops, tuning::patterns::route_states, ignored);
    cluster.states = graph ? graph->size() : 1e30;
  }
  for (const PricedMode& mode : problem.modes) {
    usual_change_ += static_cast<double>(mode.setup + mode.tool_change) /
                     static_cast<double>(problem.modes.size());
  }
  for (Cluster& cluster : clusters_) {
    cluster.setup_profile.assign(std::min<std::size_t>(tuned::profile_length, problem.clampings),
                                 0);
    for (const Op op : cluster.ops) {
      for (const PricedMode& mode : problem.modes_of(op)) {
        cluster.setup_profile[mode.clamping % tuned::profile_length] +=
            1.0F / static_cast<float>(problem.modes_of(op).size());
      }
    }
  }
}

/// A soft pair that is cheaper to break than to keep by a change of setup binds only weakly.
double Clustering::weight_of(Index pair) const {
  return std::min(static_cast<double>(rules_->soft_pairs.list[pair].penalty) / usual_change_, 1.0);
}

/// `affinity` gets how strongly the rules bind the cluster to each other one.
std::vector<Index> Clustering::rank_partners(Index cluster, const std::vector<Index>& cluster_of,
                                             Scores& affinity, Ticks& work) const {
  const Rules& rules = *rules_;
  affinity.clear();
  const auto is_hub = [&](Op op) { return rules.order.degree(op) > tuned::hub_degree; };
  const auto bind = [&](Op op, const Ops& others, double strength) {
    for (const Op other : others) {
      const bool by_hub = is_hub(op) || is_hub(other);
      affinity.add(cluster_of[other], by_hub ? strength * tuned::hub_discount : strength);
    }
    work += 3 * others.size();
  };
  const auto bind_softly = [&](Op op, const Ops& others, Index pair) {
    bind(op, others, tuned::soft_pair * weight_of(pair) / static_cast<double>(others.size()));
  };
  for (const Op op : clusters_[cluster].ops) {
    bind(op, rules.order.predecessors[op], 1);
    bind(op, rules.order.successors[op], 1);
    for (const Index group : rules.same_setups.groups_of[op]) {
      bind(op, rules.same_setups.groups[group], 1);
    }
    for (const Index pair : rules.soft_pairs.early_in[op]) {
      bind_softly(op, rules.soft_pairs.list[pair].late, pair);
    }
    for (const Index pair : rules.soft_pairs.late_in[op]) {
      bind_softly(op, rules.soft_pairs.list[pair].early, pair);
    }
  }
  for (Index step = 1, unrelated = 0;
       step < clusters_.size() && unrelated < tuned::unrelated_partners; ++step) {
    const auto other = static_cast<Index>((cluster + step) % clusters_.size());
    if (!clusters_[other].ops.empty() && affinity[other] == 0) {
      affinity.add(other, 0);
      ++unrelated;
    }
  }
  // A large partner has more rules of every kind, so its merit is divided by a root of its size.
  std::vector<Index> partners = affinity.items();
  std::erase(partners, cluster);
  sort_descending(partners, [&](Index other) {
    const double likeness =
        cosine_similarity(clusters_[cluster].setup_profile, clusters_[other].setup_profile);
    return (affinity[other] + (tuned::like_setups * likeness)) /
           std::sqrt(std::sqrt(static_cast<double>(clusters_[other].ops.size())));
  });
  work += 120 * partners.size();
  return partners;
}

/// The cluster with the fewest states merges with the best partner that fits, again and again. One
/// that finds none is settled.
void Clustering::coarsen(std::size_t most, const Stop& stop, Ticks& work) {
  std::vector<Index> cluster_of(rules_->size());
  for (Index cluster = 0; cluster < clusters_.size(); ++cluster) {
    for (const Op op : clusters_[cluster].ops) {
      cluster_of[op] = cluster;
    }
  }
  const auto limit = static_cast<double>(most);
  Scores affinity{clusters_.size()};
  std::vector<std::pair<double, Index>> queue;
  queue.reserve(clusters_.size());
  for (Index cluster = 0; cluster < clusters_.size(); ++cluster) {
    queue.emplace_back(clusters_[cluster].states, cluster);
  }
  std::ranges::make_heap(queue, std::greater{});
  while (!queue.empty() && !stop.reached()) {
    std::ranges::pop_heap(queue, std::greater{});
    const Index smallest = queue.back().second;
    queue.pop_back();
    if (clusters_[smallest].ops.empty() || clusters_[smallest].states >= limit) {
      continue;
    }
    Cluster& cluster = clusters_[smallest];
    int counted = 0;
    bool waits = false;
    for (const Index partner : rank_partners(smallest, cluster_of, affinity, work)) {
      Cluster& other = clusters_[partner];
      double states = cluster.states * other.states;
      // A cluster that is too large to join its relatives now keeps its room for them.
      if (waits && affinity[partner] < tuned::strong && states * tuned::slack > limit) {
        continue;
      }
      if (affinity[partner] > 0 && states <= tuned::counted_excess * limit &&
          counted++ < tuned::counted_partners) {
        const auto graph = explore(*rules_, merged(cluster.ops, other.ops), {}, most, work);
        states = graph ? graph->size() : states;
      }
      if (states > limit) {
        waits = waits || affinity[partner] >= tuned::strong;
        continue;
      }
      for (const Op op : other.ops) {
        cluster_of[op] = smallest;
      }
      cluster.ops = merged(cluster.ops, std::exchange(other.ops, {}));
      cluster.states = states;
      std::ranges::transform(cluster.setup_profile, other.setup_profile,
                             cluster.setup_profile.begin(), std::plus{});
      queue.emplace_back(states, smallest);
      std::ranges::push_heap(queue, std::greater{});
      break;
    }
  }
  std::erase_if(clusters_, [](const Cluster& cluster) { return cluster.ops.empty(); });
}

/// An operation that is ordered against most of a cluster adds few states, and one that a rule
/// ties to it directly brings back what the split lost.
Ops Clustering::rank_borrowed(const Ops& ops, Scores& merit, Ticks& work) const {
  const Rules& rules = *rules_;
  merit.clear();
  const auto bind = [&](const Ops& others, double strength) {
    for (const Op other : others) {
      merit.add(other, strength / static_cast<double>(others.size()));
    }
    work += 2 * others.size();
  };
  for (const Op op : ops) {
    add_relatives(rules.order.predecessors, op, merit);
    add_relatives(rules.order.successors, op, merit);
    bind(rules.order.predecessors[op], tuned::borrow_for_order);
    bind(rules.order.successors[op], tuned::borrow_for_order);
    for (const Index group : rules.same_setups.groups_of[op]) {
      bind(rules.same_setups.groups[group], tuned::borrow_for_rule);
    }
    for (const Index pair : rules.soft_pairs.late_in[op]) {
      bind(rules.soft_pairs.list[pair].early, tuned::borrow_for_rule * weight_of(pair));
    }
    if (!rules.fixtures.empty()) {
      const std::vector<Index>& usable = rules.fixtures.usable_by[op];
      for (const Index fixture : usable) {
        const double strength = tuned::borrow_for_rule / static_cast<double>(usable.size());
        bind(rules.fixtures.list[fixture].needed, strength);
        bind(rules.fixtures.list[fixture].until, strength);
      }
    }
  }
  Ops borrowed = merit.items();
  std::erase_if(borrowed, [&](Op op) { return std::ranges::binary_search(ops, op); });
  work += borrowed.size() * (100 + (3 * ops.size()));
  sort_descending(borrowed, [&](Op other) {
    const auto ordered =
        std::ranges::count_if(ops, [&](Op op) { return rules.order.are_ordered(op, other); });
    return (merit[other] + (static_cast<double>(ordered) / static_cast<double>(ops.size()))) *
           (rules.routes.is_optional(other) ? tuned::borrow_choice : 1);
  });
  borrowed.resize(std::min<std::size_t>(borrowed.size(), (2 * ops.size()) + 2));
  return borrowed;
}

std::vector<Projection> Clustering::projections(std::size_t most, const Stop& stop,
                                                Ticks& work) const {
  std::vector<Projection> all;
  Scores merit{rules_->size()};
  for (const Cluster& cluster : clusters_) {
    if (stop.reached()) {
      break;
    }
    const Ops borrowed = rank_borrowed(cluster.ops, merit, work);
    // Bisects for the most that fit. The counts are one too high, as even none may be too many.
    std::optional<Projection> best;
    for (std::size_t fits = 0, fails = borrowed.size() + 2; fits + 1 < fails && !stop.reached();) {
      const std::size_t middle = (fits + fails) / 2;
      Ops ops = cluster.ops;
      ops.insert(ops.end(), borrowed.data(), borrowed.data() + middle - 1);
      ops = rules_->routes.with_whole_choices(ops);
      std::optional<PatternGraph> graph =
          explore(*rules_, ops, cluster.ops, tuning::patterns::overlap * most, work);
      (graph ? fits : fails) = middle;
      if (graph) {
        best = {cluster.ops, std::move(ops), std::move(*graph)};
      }
    }
    // Operations that no pattern can hold count for nothing, which is still a bound.
    if (best) {
      all.push_back(std::move(*best));
    }
  }
  return all;
}

} // namespace ppl::search

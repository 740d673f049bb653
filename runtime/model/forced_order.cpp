#include "model/forced_order.hpp"

#include <algorithm>
#include <map>

namespace ppl {
namespace {

/// The route choices that one question may try.
constexpr std::size_t most_searches = 2'000;

/// A proof keeps no more rules than this; a reader would not follow them.
constexpr std::size_t longest_proof = 64;

/// What every plan that holds `from` puts after one of `next`, given what is later than each. A
/// path counts if it runs through what comes with either end, or has its like in each route.
OperationSet forced_beyond(const RouteChoice& routes, OperationId from,
                           const std::vector<OperationId>& next, const Adjacency& later,
                           const std::vector<OperationSet>& members) {
  OperationSet forced{later.size()};
  std::map<RouteId, std::pair<FeatureId, OperationSet>> through;
  for (const OperationId id : next) {
    const std::optional<RouteId> route = routes.route_of(id);
    if (!routes.comes_with(id, from)) {
      through.try_emplace(*route, routes.feature_of(id), later.size()).first->second.second |=
          later[id.index()];
    } else if (route || !forced.contains(id)) {
      forced |= later[id.index()];
    }
  }
  for (const auto& [route, entry] : through) {
    const auto& [feature, reached] = entry;
    forced |= OperationSet{reached} &= members[route.index()];
    const std::vector<RouteId>& choices = routes.routes_of(feature);
    if (route == choices.front() &&
        std::ranges::all_of(choices, [&](RouteId choice) { return through.contains(choice); })) {
      OperationSet common = reached;
      for (const RouteId choice : choices) {
        common &= through.at(choice).second;
      }
      forced |= common;
    }
  }
  return forced;
}

} // namespace

Adjacency without_forced(const Model& model, Adjacency pairs,
                         const std::vector<std::size_t>& rank) {
  const RouteChoice routes{model};
  std::vector<OperationId> order = model.operations.ids();
  std::vector members(model.routes.size(), OperationSet{pairs.size()});
  for (const OperationId id : order) {
    if (const auto route = routes.route_of(id)) {
      members[route->index()].insert(id);
    }
  }
  const auto is_earlier = [&](OperationId one, OperationId other) {
    return rank[one.index()] < rank[other.index()];
  };
  std::ranges::sort(order, is_earlier);
  Adjacency later{pairs.size()};
  for (auto from = order.rbegin(); from != order.rend(); ++from) {
    std::vector<OperationId> next = pairs[from->index()].members();
    std::erase_if(next, [&](OperationId to) { return !is_earlier(*from, to); });
    std::ranges::sort(next, is_earlier);
    later[from->index()] = forced_beyond(routes, *from, next, later, members);
    pairs[from->index()] -= later[from->index()];
    for (const OperationId to : next) {
      later[from->index()].insert(to);
    }
  }
  return pairs;
}

ForcedOrder::ForcedOrder(const ChainGraph& graph, std::size_t rules, RouteChoice& routes,
                         Effort& effort)
    : graph_{graph}, routes_{routes}, effort_{effort}, reach_{graph}, retired_(rules),
      seen_(graph.size()), wanted_(graph.item_count()), arrival_(graph.item_count()) {}

// Only a path's first edge must avoid the rule. Any later edge of it spans fewer operations than
// the pair in hand, so by induction the other rules imply that edge too. For the same reason, the
// lists past one with an operation that is surely in the plan need no proof.
bool ForcedOrder::implies(std::size_t rule, const std::vector<Operations>& lists, Proof& proof) {
  if (effort_.is_spent()) {
    return false;
  }
  bool binds = false;
  Operations targets;
  for (std::size_t list = 0; list + 1 < lists.size(); ++list) {
    for (const OperationId source : lists[list]) {
      targets.clear();
      bool carries_on = false;
      for (std::size_t later = list + 1; later < lists.size() && !carries_on; ++later) {
        effort_.spend(lists[later].size());
        for (const OperationId target : lists[later]) {
          if (!routes_.can_meet(source, target)) {
            continue;
          }
          if (!reach_.leads_twice(node_of(source), node_of(target))) {
            return false;
          }
          carries_on = carries_on || routes_.comes_with(target, source);
          targets.push_back(target);
        }
      }
      binds = binds || !targets.empty();
      if (!precedes(source, targets, rule, proof)) {
        return false;
      }
    }
  }
  return binds;
}

bool ForcedOrder::puts_all_before(const Operations& earlier, const Operations& later,
                                  Proof& proof) {
  return std::ranges::all_of(earlier, [&](OperationId source) {
    effort_.spend(later.size());
    const bool may_hold =
        !effort_.is_spent() && std::ranges::all_of(later, [&](OperationId target) {
          return reach_.leads(node_of(source), node_of(target)) ||
                 !routes_.can_meet(source, target);
        });
    return may_hold && precedes(source, later, std::nullopt, proof);
  });
}

bool ForcedOrder::puts_one_before(const Operations& earlier, const Operations& later,
                                  Proof& proof) {
  const bool may_hold = std::ranges::any_of(earlier, [&](OperationId source) {
    effort_.spend(later.size());
    return !effort_.is_spent() && std::ranges::any_of(later, [&](OperationId target) {
      return reach_.leads(node_of(source), node_of(target)) && routes_.can_meet(source, target);
    });
  });
  return may_hold && ask({earlier, later, true}, proof);
}

bool ForcedOrder::precedes(OperationId source, const Operations& targets,
                           std::optional<std::size_t> doubted, Proof& proof) {
  routes_.choose(routes_.feature_of(source), routes_.route_of(source));
  const bool proved = ask({{source}, targets, false, doubted}, proof);
  routes_.choose(routes_.feature_of(source), std::nullopt);
  return proved;
}

bool ForcedOrder::ask(const Question& question, Proof& proof) {
  searches_left_ = most_searches;
  return prove(question, proof);
}

bool ForcedOrder::prove(const Question& question, Proof& proof) {
  if (searches_left_ == 0 || effort_.is_spent()) {
    return false;
  }
  --searches_left_;
  const Finding finding = search(question, proof);
  if (finding.proved || !finding.depends_on) {
    return finding.proved;
  }
  const FeatureId feature = *finding.depends_on;
  const bool proved = std::ranges::all_of(routes_.routes_of(feature), [&](RouteId route) {
    routes_.choose(feature, route);
    return prove(question, proof);
  });
  routes_.choose(feature, std::nullopt);
  return proved;
}

ForcedOrder::Finding ForcedOrder::search(const Question& question, Proof& proof) {
  ++stamp_;
  goals_.clear();
  found_.clear();
  queue_.clear();
  effort_.spend(question.sources.size() + question.targets.size());
  for (const OperationId target : question.targets) {
    if (routes_.presence(target) != Presence::left_out) {
      wanted_[target.index()] = stamp_;
      goals_.push_back(node_of(target));
    }
  }
  Finding finding;
  bool has_source = false;
  for (const OperationId source : question.sources) {
    const Presence here = routes_.presence(source);
    has_source = has_source || here != Presence::left_out;
    seen_[source.index()] = stamp_;
    arrival_[source.index()].reset();
    if (here == Presence::in_plan) {
      queue_.push_back(node_of(source));
    } else if (here == Presence::open && leads_to_goal(node_of(source))) {
      finding.depends_on = routes_.feature_of(source);
    }
  }
  if (!has_source || goals_.empty()) {
    return {.proved = true};
  }

  const std::size_t needed = question.one_is_enough ? 1 : goals_.size();
  const std::size_t sources = queue_.size();
  for (std::size_t next = 0; next < queue_.size() && found_.size() < needed; ++next) {
    visit(question, queue_[next], next < sources, finding);
  }
  if (found_.size() < needed) {
    return finding;
  }
  for (std::size_t index = 0; index < needed; ++index) {
    add_path(found_[index], question, proof);
  }
  return {.proved = true};
}

void ForcedOrder::visit(const Question& question, Node node, bool is_source, Finding& finding) {
  const auto arrive = [&](Node next, std::size_t rule) {
    const OperationId id{next};
    const Presence here = routes_.presence(id);
    arrival_[next] = ProofStep{OperationId{node}, id, rule};
    const bool is_wanted = wanted_[next] == stamp_;
    if (is_wanted && (here == Presence::in_plan || !question.one_is_enough)) {
      wanted_[next] = 0;
      found_.push_back(next);
    }
    if (here == Presence::in_plan && leads_to_goal(next)) {
      queue_.push_back(next);
    } else if (here == Presence::open && !finding.depends_on &&
               (wanted_[next] == stamp_ || leads_to_goal(next))) {
      finding.depends_on = routes_.feature_of(id);
    }
  };
  for (const Node first : graph_.successors(node)) {
    const std::size_t rule = graph_.label_of(first);
    effort_.spend(1);
    if (retired_[rule] || (is_source && rule == question.doubted)) {
      continue;
    }
    for (std::optional<Node> junction = first; junction && seen_[*junction] != stamp_;) {
      seen_[*junction] = stamp_;
      const std::span<const Node> beyond =
          graph_.successors(*std::exchange(junction, std::nullopt));
      effort_.spend(beyond.size());
      for (const Node next : beyond) {
        if (graph_.is_junction(next)) {
          junction = next;
        } else if (std::exchange(seen_[next], stamp_) != stamp_) {
          arrive(next, rule);
        }
      }
      if (found_.size() >= (question.one_is_enough ? 1 : goals_.size())) {
        return;
      }
    }
  }
}

bool ForcedOrder::leads_to_goal(Node operation) {
  // It only prunes, so with many goals it is cheaper to suppose that it does.
  constexpr std::size_t most_tested = 64;
  return goals_.size() > most_tested || std::ranges::any_of(goals_, [&](Node goal) {
           return wanted_[goal] == stamp_ && reach_.leads(operation, goal);
         });
}

void ForcedOrder::add_path(Node goal, const Question& question, Proof& proof) {
  const auto start = std::ssize(proof);
  // Each edge is taken out as it is met, so that paths with a common start share the walk.
  for (Node node = goal; arrival_[node];) {
    const ProofStep edge = *std::exchange(arrival_[node], std::nullopt);
    node = node_of(edge.before);
    if (edge.rule != question.doubted && proof.size() < longest_proof &&
        std::ranges::find(proof, edge.rule, &ProofStep::rule) == proof.end()) {
      proof.push_back(edge);
    }
  }
  std::reverse(proof.begin() + start, proof.end());
}

} // namespace ppl

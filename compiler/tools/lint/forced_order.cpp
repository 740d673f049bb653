#include "tools/lint/forced_order.hpp"

#include <algorithm>

namespace ppl::lint {
namespace {

using frontend::Node;
using frontend::node_of;
using frontend::OrderEdge;
using frontend::RuleId;

/// The route choices that one question may try.
constexpr std::size_t most_searches = 2'000;

/// A proof keeps no more rules than this; a reader would not follow them.
constexpr std::size_t longest_proof = 64;

} // namespace

ForcedOrder::ForcedOrder(const frontend::Part& part, const frontend::OrderGraph& graph,
                         Effort& effort)
    : part_{part}, graph_{graph}, effort_{effort}, reach_{graph}, retired_(part.rules.size()),
      chosen_(part.features.size()), seen_(graph.size()), wanted_(graph.operation_count()),
      arrival_(graph.operation_count()) {}

// Only a path's first edge must avoid the rule. Any later edge of it spans fewer operations than
// the pair in hand, so by induction the other rules imply that edge too. For the same reason, the
// lists past one with an operation that is surely in the plan need no proof.
bool ForcedOrder::implies(RuleId rule, Proof& proof) {
  if (effort_.is_spent()) {
    return false;
  }
  const std::vector<Operations> lists = expand(part_, part_.rules[rule]);
  bool binds = false;
  Operations targets;
  for (std::size_t list = 0; list + 1 < lists.size(); ++list) {
    for (const OperationId source : lists[list]) {
      targets.clear();
      bool carries_on = false;
      for (std::size_t later = list + 1; later < lists.size() && !carries_on; ++later) {
        effort_.spend(lists[later].size());
        for (const OperationId target : lists[later]) {
          if (!can_meet(part_, source, target)) {
            continue;
          }
          if (!reach_.leads_twice(node_of(source), node_of(target))) {
            return false;
          }
          const std::optional<RouteId> route = part_.operations[target].route;
          carries_on = carries_on || !route || route == part_.operations[source].route;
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
          return reach_.leads(node_of(source), node_of(target)) || !can_meet(part_, source, target);
        });
    return may_hold && precedes(source, later, std::nullopt, proof);
  });
}

bool ForcedOrder::puts_one_before(const Operations& earlier, const Operations& later,
                                  Proof& proof) {
  const bool may_hold = std::ranges::any_of(earlier, [&](OperationId source) {
    effort_.spend(later.size());
    return !effort_.is_spent() && std::ranges::any_of(later, [&](OperationId target) {
      return reach_.leads(node_of(source), node_of(target)) && can_meet(part_, source, target);
    });
  });
  return may_hold && ask({earlier, later, true}, proof);
}

ForcedOrder::Presence ForcedOrder::presence(OperationId id) const {
  const frontend::OperationDecl& operation = part_.operations[id];
  if (!operation.route || operation.route == chosen_[operation.feature]) {
    return Presence::in_plan;
  }
  return chosen_[operation.feature] ? Presence::left_out : Presence::open;
}

bool ForcedOrder::precedes(OperationId source, const Operations& targets,
                           std::optional<RuleId> doubted, Proof& proof) {
  const frontend::OperationDecl& operation = part_.operations[source];
  chosen_[operation.feature] = operation.route;
  const bool proved = ask({{source}, targets, false, doubted}, proof);
  chosen_[operation.feature].reset();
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
  const Outcome outcome = search(question, proof);
  if (outcome.proved || !outcome.depends_on) {
    return outcome.proved;
  }
  const FeatureId feature = *outcome.depends_on;
  const bool proved = std::ranges::all_of(part_.features[feature].routes, [&](RouteId route) {
    chosen_[feature] = route;
    return prove(question, proof);
  });
  chosen_[feature].reset();
  return proved;
}

ForcedOrder::Outcome ForcedOrder::search(const Question& question, Proof& proof) {
  ++stamp_;
  goals_.clear();
  found_.clear();
  queue_.clear();
  effort_.spend(question.sources.size() + question.targets.size());
  for (const OperationId target : question.targets) {
    if (presence(target) != Presence::left_out) {
      wanted_[target.index()] = stamp_;
      goals_.push_back(node_of(target));
    }
  }
  Outcome outcome;
  bool has_source = false;
  for (const OperationId source : question.sources) {
    const Presence here = presence(source);
    has_source = has_source || here != Presence::left_out;
    seen_[source.index()] = stamp_;
    arrival_[source.index()].reset();
    if (here == Presence::in_plan) {
      queue_.push_back(node_of(source));
    } else if (here == Presence::open && leads_to_goal(node_of(source))) {
      outcome.depends_on = part_.operations[source].feature;
    }
  }
  if (!has_source || goals_.empty()) {
    return {.proved = true};
  }

  const std::size_t needed = question.one_is_enough ? 1 : goals_.size();
  const std::size_t sources = queue_.size();
  for (std::size_t next = 0; next < queue_.size() && found_.size() < needed; ++next) {
    visit(question, queue_[next], next < sources, outcome);
  }
  if (found_.size() < needed) {
    return outcome;
  }
  for (std::size_t index = 0; index < needed; ++index) {
    add_path(found_[index], question, proof);
  }
  return {.proved = true};
}

void ForcedOrder::visit(const Question& question, Node node, bool is_source, Outcome& outcome) {
  const auto arrive = [&](Node next, RuleId rule) {
    const OperationId id{next};
    const Presence here = presence(id);
    arrival_[next] = OrderEdge{OperationId{node}, id, rule};
    const bool is_wanted = wanted_[next] == stamp_;
    if (is_wanted && (here == Presence::in_plan || !question.one_is_enough)) {
      wanted_[next] = 0;
      found_.push_back(next);
    }
    if (here == Presence::in_plan && leads_to_goal(next)) {
      queue_.push_back(next);
    } else if (here == Presence::open && !outcome.depends_on &&
               (wanted_[next] == stamp_ || leads_to_goal(next))) {
      outcome.depends_on = part_.operations[id].feature;
    }
  };
  for (const Node first : graph_.successors(node)) {
    const RuleId rule = graph_.rule_of(first);
    effort_.spend(1);
    if (retired_[rule] || (is_source && rule == question.doubted)) {
      continue;
    }
    for (std::optional<Node> gate = first; gate && seen_[*gate] != stamp_;) {
      seen_[*gate] = stamp_;
      const std::span<const Node> beyond = graph_.successors(*std::exchange(gate, std::nullopt));
      effort_.spend(beyond.size());
      for (const Node next : beyond) {
        if (graph_.is_gate(next)) {
          gate = next;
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
    const OrderEdge edge = *std::exchange(arrival_[node], std::nullopt);
    node = node_of(edge.before);
    if (edge.rule != question.doubted && proof.size() < longest_proof &&
        std::ranges::find(proof, edge.rule, &OrderEdge::rule) == proof.end()) {
      proof.push_back(edge);
    }
  }
  std::reverse(proof.begin() + start, proof.end());
}

} // namespace ppl::lint

#include "tools/lint/contradictions.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace ppl::lint {
namespace {

using frontend::Node;

/// With more choices of routes than this, only the operations of no route are looked at.
constexpr std::size_t most_choices = 256;

/// With more pairs than this, the penalty is a lower bound and may not be the least.
constexpr std::size_t most_pairs_for_least = 16;

/// Judges one knot at a time: nodes that all reach each other, by way of soft pairs.
class KnotJudge {
public:
  KnotJudge(const frontend::Part& part, const frontend::OrderGraph& graph,
            std::span<const SoftPair> wishes, Effort& effort)
      : part_{part}, graph_{graph}, wishes_{wishes}, effort_{effort}, knot_{graph.components()},
        chosen_(part.features.size()), broken_(graph.size()), spared_(graph.size()),
        seen_(graph.size()), parent_(graph.size()) {}

  std::vector<Contradiction> run() {
    std::map<std::uint32_t, std::vector<Node>> knots;
    for (auto node = static_cast<Node>(graph_.size() - wishes_.size()); node < graph_.size();
         ++node) {
      knots[knot_[node]];
    }
    for (Node node = 0; node < graph_.size(); ++node) {
      if (const auto knot = knots.find(knot_[node]); knot != knots.end()) {
        knot->second.push_back(node);
      }
    }
    std::vector<Contradiction> found;
    for (const auto& [number, nodes] : knots) {
      if (auto contradiction = nodes.size() > 1 ? judge(nodes) : std::nullopt) {
        found.push_back(std::move(*contradiction));
      }
    }
    return found;
  }

private:
  /// The least penalty over some choices of routes, and whether each of them had a loop.
  struct Tally {
    std::optional<Cost> least;
    bool always_loops = true;

    void add(std::optional<Cost> penalty) {
      always_loops = always_loops && penalty;
      least = penalty && least ? std::min(penalty, least) : penalty;
    }
    [[nodiscard]] bool holds() const { return always_loops && least; }
  };

  std::optional<Contradiction> judge(const std::vector<Node>& nodes) {
    gates_.clear();
    hard_rules_.clear();
    std::ranges::copy_if(nodes, std::back_inserter(gates_),
                         [&](Node node) { return graph_.wish_of(node).has_value(); });
    const std::vector<FeatureId> features = features_with_routes(nodes);
    Tally every;
    Tally binding;
    for (std::size_t choice = 0; choose_routes(features, choice); ++choice) {
      const std::optional<Cost> penalty = unavoidable();
      every.add(penalty);
      if (std::ranges::all_of(gates_, [&](Node gate) { return may_bind(wish(gate)); })) {
        binding.add(penalty);
      }
    }
    for (const FeatureId feature : features) {
      chosen_[feature].reset();
    }
    if (!every.holds() && !binding.holds()) {
      return std::nullopt;
    }
    Contradiction found{.hard_rules = {hard_rules_.begin(), hard_rules_.end()},
                        .penalty = *(every.holds() ? every : binding).least,
                        .in_every_plan = every.holds()};
    for (const Node gate : gates_) {
      found.pairs.push_back(*graph_.wish_of(gate));
    }
    return found;
  }

  [[nodiscard]] const SoftPair& wish(Node gate) const { return wishes_[*graph_.wish_of(gate)]; }

  [[nodiscard]] std::vector<FeatureId> features_with_routes(const std::vector<Node>& nodes) const {
    std::vector<FeatureId> features;
    std::size_t choices = 1;
    for (const Node node : nodes) {
      if (graph_.is_gate(node) || !part_.operations[OperationId{node}].route) {
        continue;
      }
      const FeatureId feature = part_.operations[OperationId{node}].feature;
      if (features.empty() || features.back() != feature) {
        features.push_back(feature);
        choices *= part_.features[feature].routes.size();
      }
      if (choices > most_choices) {
        return {};
      }
    }
    return features;
  }

  /// Reads `choice` as one digit for each feature. False if it is past the last choice.
  bool choose_routes(const std::vector<FeatureId>& features, std::size_t choice) {
    for (const FeatureId feature : features) {
      const std::vector<RouteId>& routes = part_.features[feature].routes;
      chosen_[feature] = routes[choice % routes.size()];
      choice /= routes.size();
    }
    return choice == 0;
  }

  [[nodiscard]] bool is_in_plan(OperationId id) const {
    const frontend::OperationDecl& operation = part_.operations[id];
    return !operation.route || operation.route == chosen_[operation.feature];
  }

  [[nodiscard]] bool may_bind(const SoftPair& pair) const {
    const auto may_be_in_plan = [&](OperationId id) {
      return is_in_plan(id) || !chosen_[part_.operations[id].feature];
    };
    return std::ranges::any_of(pair.before.operations, may_be_in_plan) &&
           std::ranges::any_of(pair.after.operations, may_be_in_plan);
  }

  /// Nothing if there is no loop.
  std::optional<Cost> unavoidable() {
    const std::optional<Cost> bound = packed_loops();
    if (!bound || gates_.size() > most_pairs_for_least) {
      return bound;
    }
    const std::optional<Cost> least = cheapest_breaks();
    return effort_.is_spent() ? bound : least;
  }

  /// Each loop costs its cheapest pair, and uses up that much of the price of each of its pairs.
  std::optional<Cost> packed_loops() {
    std::map<Node, Cost> left;
    for (const Node gate : gates_) {
      left[gate] = wish(gate).penalty;
    }
    std::optional<Cost> total;
    for (const Node start : gates_) {
      for (std::vector<Node> loop; !(loop = loop_through(start)).empty();) {
        const Cost share = left[std::ranges::min(loop, {}, [&](Node gate) { return left[gate]; })];
        total = total.value_or(Cost{}) + share;
        for (const Node gate : loop) {
          broken_[gate] = (left[gate] -= share) == Cost{};
        }
      }
    }
    for (const Node gate : gates_) {
      broken_[gate] = false;
    }
    return total;
  }

  /// Tries each pair of some loop as the first of that loop to be broken.
  std::optional<Cost> cheapest_breaks() {
    std::vector<Node> loop;
    for (std::size_t index = 0; index < gates_.size() && loop.empty(); ++index) {
      loop = loop_through(gates_[index]);
    }
    if (loop.empty()) {
      return Cost{};
    }
    std::erase_if(loop, [&](Node gate) { return static_cast<bool>(spared_[gate]); });
    std::optional<Cost> least;
    for (const Node gate : loop) {
      broken_[gate] = true;
      if (const std::optional<Cost> rest = cheapest_breaks()) {
        least = std::min(*rest + wish(gate).penalty, least.value_or(*rest + wish(gate).penalty));
      }
      broken_[gate] = false;
      spared_[gate] = true;
    }
    for (const Node gate : loop) {
      spared_[gate] = false;
    }
    return least;
  }

  /// The soft pairs of a shortest loop, if there is one.
  std::vector<Node> loop_through(Node start) {
    if (broken_[start] || effort_.is_spent()) {
      return {};
    }
    ++stamp_;
    std::vector<Node> queue{start};
    for (std::size_t index = 0; index < queue.size(); ++index) {
      effort_.spend(graph_.successors(queue[index]).size());
      for (const Node next : graph_.successors(queue[index])) {
        if (knot_[next] != knot_[start] || broken_[next] ||
            std::exchange(seen_[next], stamp_) == stamp_ ||
            (!graph_.is_gate(next) && !is_in_plan(OperationId{next}))) {
          continue;
        }
        parent_[next] = queue[index];
        if (next == start) {
          return trace(start);
        }
        queue.push_back(next);
      }
    }
    return {};
  }

  std::vector<Node> trace(Node start) {
    std::vector<Node> loop{start};
    for (Node node = parent_[start]; node != start; node = parent_[node]) {
      if (graph_.wish_of(node)) {
        loop.push_back(node);
      } else if (graph_.is_gate(node)) {
        hard_rules_.insert(graph_.rule_of(node));
      }
    }
    return loop;
  }

  const frontend::Part& part_;
  const frontend::OrderGraph& graph_;
  std::span<const SoftPair> wishes_;
  Effort& effort_;
  std::vector<std::uint32_t> knot_;
  std::vector<Node> gates_; ///< Of the soft pairs of the knot in hand.
  std::set<frontend::RuleId> hard_rules_;
  frontend::ById<FeatureId, std::optional<RouteId>> chosen_;
  std::vector<bool> broken_;
  std::vector<bool> spared_;
  std::size_t stamp_ = 0;
  std::vector<std::size_t> seen_;
  std::vector<Node> parent_;
};

} // namespace

std::vector<Contradiction> find_contradictions(const frontend::Part& part,
                                               const frontend::OrderGraph& graph,
                                               std::span<const SoftPair> wishes, Effort& effort) {
  return KnotJudge{part, graph, wishes, effort}.run();
}

} // namespace ppl::lint

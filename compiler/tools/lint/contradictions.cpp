#include "tools/lint/contradictions.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace ppl::lint {
namespace {

/// With more choices of routes than this, only the operations of no route are looked at.
constexpr std::size_t most_choices = 256;

/// With more pairs than this, the penalty is a lower bound and may not be the least.
constexpr std::size_t most_pairs_for_least = 16;

/// Judges one component at a time: nodes that all reach each other, by way of soft pairs.
class ComponentJudge {
public:
  ComponentJudge(RouteChoice& routes, const ChainGraph& graph, std::span<const SoftPair> pairs,
                 Effort& effort)
      : graph_{graph}, pairs_{pairs}, first_soft_{node_of(graph.size() - pairs.size())},
        effort_{effort}, component_{components(graph).of}, routes_{routes},
        finder_{graph, graph.size()}, broken_(graph.size()), spared_(graph.size()) {}

  std::vector<Contradiction> run() {
    std::map<std::uint32_t, std::vector<Node>> members;
    for (Node node = first_soft_; node < graph_.size(); ++node) {
      members[component_[node]];
    }
    for (Node node = 0; node < graph_.size(); ++node) {
      if (const auto entry = members.find(component_[node]); entry != members.end()) {
        entry->second.push_back(node);
      }
    }
    std::vector<Contradiction> found;
    for (const auto& [number, nodes] : members) {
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
    soft_.assign(std::ranges::lower_bound(nodes, first_soft_), nodes.end());
    hard_rules_.clear();
    const std::vector<FeatureId> features = features_with_routes(nodes);
    Tally every;
    Tally binding;
    for (std::size_t choice = 0; choose_routes(features, choice); ++choice) {
      const std::optional<Cost> penalty = unavoidable();
      every.add(penalty);
      if (std::ranges::all_of(soft_, [&](Node node) { return may_bind(pair_at(node)); })) {
        binding.add(penalty);
      }
    }
    for (const FeatureId feature : features) {
      routes_.choose(feature, std::nullopt);
    }
    if (!every.holds() && !binding.holds()) {
      return std::nullopt;
    }
    Contradiction found{.hard_rules = {hard_rules_.begin(), hard_rules_.end()},
                        .penalty = *(every.holds() ? every : binding).least,
                        .in_every_plan = every.holds()};
    for (const Node node : soft_) {
      found.pairs.push_back(graph_.label_of(node));
    }
    return found;
  }

  [[nodiscard]] const SoftPair& pair_at(Node node) const { return pairs_[graph_.label_of(node)]; }

  [[nodiscard]] std::vector<FeatureId> features_with_routes(const std::vector<Node>& nodes) const {
    std::vector<FeatureId> features;
    std::size_t choices = 1;
    for (const Node node : nodes) {
      if (graph_.is_junction(node) || !routes_.route_of(OperationId{node})) {
        continue;
      }
      const FeatureId feature = routes_.feature_of(OperationId{node});
      if (features.empty() || features.back() != feature) {
        features.push_back(feature);
        choices *= routes_.routes_of(feature).size();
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
      const std::vector<RouteId>& routes = routes_.routes_of(feature);
      routes_.choose(feature, routes[choice % routes.size()]);
      choice /= routes.size();
    }
    return choice == 0;
  }

  [[nodiscard]] bool may_bind(const SoftPair& pair) const {
    const auto may_be_in_plan = [&](OperationId id) {
      return routes_.presence(id) != Presence::left_out;
    };
    return std::ranges::any_of(pair.before.operations, may_be_in_plan) &&
           std::ranges::any_of(pair.after.operations, may_be_in_plan);
  }

  /// Nothing if there is no loop.
  std::optional<Cost> unavoidable() {
    const std::optional<Cost> bound = packed_loops();
    if (!bound || soft_.size() > most_pairs_for_least) {
      return bound;
    }
    const std::optional<Cost> least = cheapest_breaks();
    return effort_.is_spent() ? bound : least;
  }

  /// Each loop costs its cheapest pair, and uses up that much of the price of each of its pairs.
  std::optional<Cost> packed_loops() {
    std::map<Node, Cost> left;
    for (const Node node : soft_) {
      left[node] = pair_at(node).penalty;
    }
    std::optional<Cost> total;
    for (const Node start : soft_) {
      for (std::vector<Node> loop; !(loop = loop_through(start)).empty();) {
        const Cost share = left[std::ranges::min(loop, {}, [&](Node node) { return left[node]; })];
        total = total.value_or(Cost{}) + share;
        for (const Node node : loop) {
          broken_[node] = (left[node] -= share) == Cost{};
        }
      }
    }
    for (const Node node : soft_) {
      broken_[node] = false;
    }
    return total;
  }

  /// Tries each pair of some loop as the first of that loop to be broken.
  std::optional<Cost> cheapest_breaks() {
    std::vector<Node> loop;
    for (std::size_t index = 0; index < soft_.size() && loop.empty(); ++index) {
      loop = loop_through(soft_[index]);
    }
    if (loop.empty()) {
      return Cost{};
    }
    std::erase_if(loop, [&](Node node) { return static_cast<bool>(spared_[node]); });
    std::optional<Cost> least;
    for (const Node node : loop) {
      broken_[node] = true;
      if (const std::optional<Cost> rest = cheapest_breaks()) {
        least =
            std::min(*rest + pair_at(node).penalty, least.value_or(*rest + pair_at(node).penalty));
      }
      broken_[node] = false;
      spared_[node] = true;
    }
    for (const Node node : loop) {
      spared_[node] = false;
    }
    return least;
  }

  /// The soft pairs of a shortest loop, if there is one, from `start` backwards.
  std::vector<Node> loop_through(Node start) {
    if (broken_[start] || effort_.is_spent()) {
      return {};
    }
    const std::size_t work = finder_.work();
    std::vector<Node> loop = finder_.through(start, [&](Node node) {
      return component_[node] == component_[start] && !broken_[node] &&
             (graph_.is_junction(node) || routes_.presence(OperationId{node}) == Presence::in_plan);
    });
    effort_.spend(finder_.work() - work);
    for (const Node node : loop) {
      if (graph_.is_junction(node) && node < first_soft_) {
        hard_rules_.emplace(graph_.label_of(node));
      }
    }
    std::erase_if(loop, [&](Node node) { return node < first_soft_; });
    std::reverse(loop.begin() + (loop.empty() ? 0 : 1), loop.end());
    return loop;
  }

  const ChainGraph& graph_;
  std::span<const SoftPair> pairs_;
  Node first_soft_;
  Effort& effort_;
  std::vector<std::uint32_t> component_;
  RouteChoice& routes_;
  CycleFinder finder_;
  std::vector<Node> soft_; ///< The junctions of the soft pairs of the component in hand.
  std::set<frontend::RuleId> hard_rules_;
  std::vector<bool> broken_;
  std::vector<bool> spared_;
};

} // namespace

std::vector<Contradiction> find_contradictions(RouteChoice& routes, const ChainGraph& graph,
                                               std::span<const SoftPair> pairs, Effort& effort) {
  return ComponentJudge{routes, graph, pairs, effort}.run();
}

} // namespace ppl::lint

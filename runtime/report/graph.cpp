#include "report/graph.hpp"

#include "model/forced_order.hpp"
#include "report/wording.hpp"
#include "support/graph.hpp"
#include "support/sort.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <span>
#include <utility>

namespace ppl::report {
namespace {

constexpr std::size_t most_edges = 1'000'000;
constexpr std::size_t widest_name = 120;
constexpr std::size_t widest_label = 36;

using Operations = std::vector<OperationId>;

template <class Item>
std::string caption(const Item& item) {
  const std::string name = clip(item.name, widest_name);
  return item.description.empty() ? name : name + ": " + clip(item.description, widest_label);
}

std::vector<Node> nodes_of(const Model& model, const DrawingOptions& options) {
  std::vector<Node> nodes;
  for (const Operation& operation : model.operations) {
    nodes.push_back(
        {.lines = {clip(operation.name, widest_name)}, .unused = options.plan != nullptr});
    if (!operation.description.empty()) {
      nodes.back().lines.push_back(clip(operation.description, widest_label));
    }
  }
  for (const auto& [from, to] : options.cycle) {
    nodes[from.index()].on_cycle = true;
  }
  for (const SheetSetup& setup : setups_of(model, options.plan ? *options.plan : Plan{})) {
    for (const SheetStep& step : setup.steps) {
      Node& node = nodes[step.id.index()];
      node.setup = setup.number;
      node.unused = false;
      node.lines.push_back(fmt::format("setup {}", setup.number));
    }
  }
  return nodes;
}

std::vector<Cluster> clusters_of(const Model& model) {
  std::vector<Cluster> features;
  for (const Feature& feature : model.features) {
    features.push_back({caption(feature)});
  }
  std::vector<std::size_t> place_of_route;
  for (const Route& route : model.routes) {
    std::vector<Cluster>& routes = features[route.feature.index()].routes;
    place_of_route.push_back(routes.size());
    routes.push_back({"route " + caption(route)});
  }
  for (const OperationId id : model.operations.ids()) {
    const Operation& operation = model.operations[id];
    Cluster& feature = features[operation.feature.index()];
    (operation.route ? feature.routes[place_of_route[operation.route->index()]] : feature)
        .operations.push_back(id);
    if (model.features[operation.feature].name == operation.name) {
      feature.label.clear();
    }
  }
  return features;
}

/// Each operation's place in an order that keeps the pairs. Those behind a cycle come last.
std::vector<std::size_t> ranks(const Adjacency& pairs) {
  std::vector<std::size_t> rank(pairs.size());
  std::iota(rank.begin(), rank.end(), pairs.size());
  const std::vector<std::uint32_t> as_written(pairs.size());
  for (std::size_t place = 0; const auto node : topological_order(pairs, as_written)) {
    rank[node] = place++;
  }
  return rank;
}

class EdgeFinder {
public:
  /// Adds a node for each fixture that has rules of order.
  EdgeFinder(const Model& model, const DrawingOptions& options, std::vector<Node>& nodes)
      : model_{model}, routes_{model}, pairs_{successors(model)}, nodes_{nodes},
        broken_{model.soft_pairs.size()} {
    for (const auto& [from, to] : options.cycle) {
      pairs_[from.index()].erase(to);
      edges_.push_back({from.index(), to.index(), EdgeKind::cycle});
    }
    rank_ = ranks(pairs_);
    // The edges of a cycle that run forward still imply others.
    for (const auto& [from, to] : options.cycle) {
      pairs_[from.index()].insert(to);
    }
    if (options.plan != nullptr) {
      for (const SoftPairId id : verify(model, *options.plan).violations) {
        broken_.insert(id);
      }
    }
  }

  std::vector<Edge> find() {
    Adjacency reduced = without_forced(model_, pairs_, rank_);
    for (const Edge& red : edges_) {
      reduced[red.from].erase(OperationId{red.to});
    }
    for (const OperationId from : model_.operations.ids()) {
      for (const OperationId to : reduced[from.index()].members()) {
        add(from, to, EdgeKind::hard, "");
      }
    }
    for (const SoftPairId id : model_.soft_pairs.ids()) {
      add_soft(model_.soft_pairs[id], broken_.contains(id));
    }
    for (const SameSetup& rule : model_.same_setups) {
      add_same_setup(rule.operations);
    }
    add_fixtures();
    return std::move(edges_);
  }

private:
  void add(Edge edge) {
    if (edges_.size() == most_edges) {
      throw ModelError{
          fmt::format("the graph is past the limit of {} edges", with_commas(most_edges))};
    }
    edges_.push_back(std::move(edge));
  }

  void add(OperationId from, OperationId to, EdgeKind kind, std::string label) {
    if (routes_.can_meet(from, to)) {
      add({from.index(), to.index(), kind, std::move(label),
           model_.operations[from].feature == model_.operations[to].feature});
    }
  }

  /// These rules order nothing unless the fixture is used, so they join it, not two operations.
  void add_fixtures() {
    std::vector<const FixtureRule*> rules;
    for (const FixtureRule& rule : model_.fixture_rules) {
      if (rule.kind != FixtureRuleKind::hides && !rule.subject.operations.empty()) {
        rules.push_back(&rule);
      }
    }
    const auto fixture_of = [](const FixtureRule* rule) {
      return SortKey{node_of(rule->setup), node_of(rule->machine)};
    };
    stable_sort_by(rules, fixture_of);
    const auto say_the_same = [](const FixtureRule* one, const FixtureRule* other) {
      return one->setup == other->setup && one->kind == other->kind &&
             one->subject == other->subject;
    };
    std::span<const FixtureRule* const> drawn;
    for (auto first = rules.begin(), last = first; first != rules.end(); first = last) {
      while (last != rules.end() && fixture_of(*last) == fixture_of(*first)) {
        ++last;
      }
      const std::span<const FixtureRule* const> own{first, last};
      const std::string& machine = model_.machines[own.front()->machine].name;
      // A fixture that has the same rules on several machines is drawn once.
      if (std::ranges::equal(own, drawn, say_the_same)) {
        std::string& machines = nodes_.back().lines.back();
        machines = clip(fmt::format("{}, {}", machines, machine), widest_label);
      } else {
        add_fixture(own, machine);
        drawn = own;
      }
    }
  }

  void add_fixture(std::span<const FixtureRule* const> rules, const std::string& machine) {
    const std::size_t fixture = nodes_.size();
    nodes_.push_back(
        {.lines = {"fixture " + clip(model_.setups[rules.front()->setup].name, widest_name),
                   "on " + clip(machine, widest_name)},
         .is_fixture = true});
    for (const FixtureRule* rule : rules) {
      const bool needs = rule->kind == FixtureRuleKind::needs;
      for (const OperationId id : ends(rule->subject.operations, needs)) {
        add(needs ? Edge{id.index(), fixture, EdgeKind::needs, "needed by"}
                  : Edge{fixture, id.index(), EdgeKind::until, "until"});
      }
    }
  }

  /// Whether every plan that has the operation has one of `all` after it, or before it.
  bool is_covered(OperationId id, const Operations& all, bool after) const {
    const Operation& operation = model_.operations[id];
    std::set<RouteId> routes;
    for (const OperationId other : all) {
      const auto [early, late] = after ? std::pair{id, other} : std::pair{other, id};
      if (pairs_[early.index()].contains(late) && rank_[early.index()] < rank_[late.index()]) {
        const std::optional<RouteId> route = model_.operations[other].route;
        if (!route || route == operation.route) {
          return true;
        }
        if (!operation.route && model_.operations[other].feature == operation.feature) {
          routes.insert(*route);
        }
      }
    }
    return !routes.empty() &&
           std::ssize(routes) ==
               std::ranges::count(model_.routes, operation.feature, &Route::feature);
  }

  /// The operations of a name that a plan may cut last, or first.
  Operations ends(const Operations& all, bool last) const {
    Operations kept = all;
    std::erase_if(kept, [&](OperationId id) { return is_covered(id, all, last); });
    return kept;
  }

  /// The first edge has the penalty. Of a broken pair, those of routes not taken stay plain.
  void add_soft(const SoftPair& pair, bool broken) {
    std::string label = (broken ? "broken: " : "") + to_string(pair.penalty);
    const Operations heads = ends(pair.after.operations, false);
    for (const OperationId from : ends(pair.before.operations, true)) {
      for (const OperationId to : heads) {
        if (broken && (nodes_[from.index()].unused || nodes_[to.index()].unused)) {
          add(from, to, EdgeKind::soft, "");
        } else if (routes_.can_meet(from, to)) {
          add(from, to, broken ? EdgeKind::broken_soft : EdgeKind::soft, std::exchange(label, ""));
        }
      }
    }
  }

  /// Ties each operation to the nearest earlier one that can share its plan.
  void add_same_setup(Operations members) {
    std::ranges::sort(members, {}, [&](OperationId id) { return rank_[id.index()]; });
    for (auto member = members.begin(); member != members.end(); ++member) {
      const auto earlier =
          std::find_if(std::make_reverse_iterator(member), members.rend(),
                       [&](OperationId other) { return routes_.can_meet(other, *member); });
      if (earlier != members.rend()) {
        add(*earlier, *member, EdgeKind::same_setup, "");
      }
    }
  }

  const Model& model_;
  RouteChoice routes_;
  Adjacency pairs_;
  std::vector<Node>& nodes_;
  BitSet<SoftPairId> broken_;
  std::vector<std::size_t> rank_;
  std::vector<Edge> edges_;
};

} // namespace

Drawing draw(const Model& model, const DrawingOptions& options) {
  const std::string subtitle = conditions(model);
  Drawing drawing{clip(subtitle.empty() ? model.part : model.part + ". " + subtitle, widest_name),
                  nodes_of(model, options), clusters_of(model)};
  drawing.edges = EdgeFinder{model, options, drawing.nodes}.find();
  return drawing;
}

std::string_view setup_color(std::size_t number) {
  // Light enough for black text, and ordered so that neighbours differ most.
  constexpr std::array<std::string_view, 12> colors{"#bfdcf5", "#fbd9a8", "#c3e6c3", "#e0cdf0",
                                                    "#f7efa5", "#b5e5e1", "#f8cbdc", "#d9e3a3",
                                                    "#c8cbf7", "#e6d2bd", "#a8d5e5", "#f5c1b0"};
  return colors[(number - 1) % colors.size()];
}

} // namespace ppl::report

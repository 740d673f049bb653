#include "search/twins/merged_twins.hpp"

#include "search/tuning.hpp"
#include "search/twins/find_twins.hpp"
#include "support/sort.hpp"

namespace ppl::search {
namespace {

/// Writes the problem back as a model, with the leaders only, and their followers' prices added.
class TwinMerger {
public:
  TwinMerger(const Model& model, const Problem& problem, const RuleGraph& graph,
             const std::vector<Node>& leaders)
      : original_{model}, problem_{problem}, graph_{graph}, leaders_{leaders},
        followers_(leaders.size()), ids_(problem.size()) {
    for (Node node = 0; node < leaders.size(); ++node) {
      followers_[leaders[node]].push_back(node);
    }
  }

  MergedTwins merge() {
    add_shop();
    MergedTwins merged;
    std::vector<Price> by_station(problem_.stations, 0);
    for (const Op op : problem_.numbering.op_of) {
      merged.is_leader.push_back(op != no_index && leaders_[op] == op);
      if (merged.is_leader.back()) {
        ids_[op] = model_.operations.add({.modes = modes_of(op, by_station)});
      }
    }
    for (const Op op : problem_.numbering.op_of) {
      merged.merged_into.push_back(op == no_index ? std::nullopt
                                                  : std::optional{ids_[leaders_[op]]});
    }
    for (Node node = 0; node < leaders_.size(); ++node) {
      if (leaders_[node] == node) {
        add_rule(node);
      }
    }
    for (const Fixtures::Fixture& fixture : problem_.rules.fixtures.list) {
      if (!fixture.needed.empty()) {
        add_fixture_rule(FixtureRuleKind::needs, fixture.key, ids_of(fixture.needed));
      }
      add_fixture_rule(FixtureRuleKind::until, fixture.key, ids_of(fixture.until));
    }
    merged.model = std::move(model_);
    return merged;
  }

private:
  void add_shop() {
    model_ = {.machines = original_.machines,
              .tools = original_.tools,
              .setups = original_.setups,
              .machine_change = original_.machine_change,
              .transfers = original_.transfers,
              .first_setup = original_.first_setup,
              .fixtures = original_.fixtures};
    for (Machine& machine : model_.machines) {
      machine.load = original_.lot * machine.load;
      machine.tool_change = original_.lot * machine.tool_change;
    }
    for (Fixture& fixture : model_.fixtures) {
      fixture.prices.load = original_.lot * fixture.prices.load;
    }
    // The first feature holds the mandatory operations, and each further one a choice.
    while (model_.features.size() <= problem_.rules.routes.choices.size()) {
      model_.features.add({});
    }
  }

  /// In the order written. `by_station` is all zeros, before and after.
  std::vector<Mode> modes_of(Op op, std::vector<Price>& by_station) const {
    for (const Op twin : followers_[op]) {
      for (const PricedMode& mode : problem_.modes_of(twin)) {
        by_station[mode.station] += mode.cost;
      }
    }
    std::vector<PricedMode> priced(problem_.modes_of(op).begin(), problem_.modes_of(op).end());
    stable_sort_by(priced, [](const PricedMode& mode) { return SortKey{mode.source, 0}; });
    std::vector<Mode> modes;
    for (const PricedMode& mode : priced) {
      const Mode& source = original_.operations[problem_.numbering.sources[op]].modes[mode.source];
      modes.push_back({source.machine, source.tool, source.setup, source.direction,
                       problem_.to_cost(std::exchange(by_station[mode.station], 0))});
    }
    return modes;
  }

  /// What stands for those of the nodes that are operations, each once.
  [[nodiscard]] std::vector<OperationId> ids_of(std::span<const Node> nodes) const {
    Ops ops;
    for (const Node node : nodes) {
      if (node < problem_.size()) {
        ops.push_back(leaders_[node]);
      }
    }
    sort_uniquely(ops);
    std::vector<OperationId> ids;
    for (const Op op : ops) {
      ids.push_back(ids_[op]);
    }
    return ids;
  }

  void add_fixture_rule(FixtureRuleKind kind, ClampingKey key, std::vector<OperationId> ids) {
    model_.fixture_rules.add(
        {kind, MachineId{key >> 32U}, SetupId{key & no_index}, {.operations = std::move(ids)}});
  }

  void add_rule(Node node) {
    std::vector<OperationId> members = ids_of(graph_.backward.successors(node));
    const Index owner = graph_.items[node].owner;
    switch (graph_.items[node].kind) {
      using enum RuleGraph::Kind;
    case operation:
      model_.hard_rules.add({{std::move(members), {ids_[node]}}});
      return;
    case same_setup:
      model_.same_setups.add({std::move(members)});
      return;
    case late_side: {
      Price penalty = 0;
      for (const Node twin : followers_[node]) {
        penalty += graph_.items[twin].price;
      }
      model_.soft_pairs.add({{.operations = ids_of(graph_.backward.successors(node - 1))},
                             {.operations = std::move(members)},
                             problem_.to_cost(penalty)});
      return;
    }
    case demand:
      add_fixture_rule(FixtureRuleKind::needs, problem_.rules.fixtures.list[owner].key,
                       std::move(members));
      return;
    case route: {
      const FeatureId feature{owner + std::size_t{1}};
      const RouteId added = model_.routes.add({.feature = feature});
      for (const OperationId id : members) {
        model_.operations[id].feature = feature;
        model_.operations[id].route = added;
      }
      return;
    }
    case early_side:
    case choice:
      return;
    }
  }

  const Model& original_;
  const Problem& problem_;
  const RuleGraph& graph_;
  const std::vector<Node>& leaders_;
  std::vector<std::vector<Node>> followers_; ///< By leader, which is one of them.
  std::vector<OperationId> ids_;             ///< By leading operation.
  Model model_;
};

} // namespace

Plan MergedTwins::shrink(const Plan& plan) const {
  Plan shrunk;
  for (const auto& [id, machine, tool, setup] : plan.steps) {
    if (is_leader[id.index()]) {
      shrunk.steps.push_back({*merged_into[id.index()], machine, tool, setup});
    }
  }
  return shrunk;
}

Ops MergedTwins::expand(const Model& original, const Problem& problem, const Plan& plan,
                        const Plan& reference) const {
  std::vector<Ops> twins(model.operations.size());
  const OrderGraph graph{original, reference};
  for (const OperationId id : graph.order()) {
    if (const std::optional<OperationId> merged = merged_into[id.index()]) {
      twins[merged->index()].push_back(problem.numbering.op_of[id.index()]);
    }
  }
  Ops order;
  for (const Step& step : plan.steps) {
    const Ops& own = twins[step.operation.index()];
    order.insert(order.end(), own.begin(), own.end());
  }
  return order;
}

std::optional<MergedTwins> merge_twins(const Model& model, const Problem& problem) {
  const std::size_t enough = 1 + (problem.size() / tuning::twins::operations_per_twin);
  if (count_lookalikes(problem) < enough) {
    return std::nullopt;
  }
  const RuleGraph graph{problem};
  const std::vector<Node> leaders = find_leaders(problem, graph);
  std::size_t followers = 0;
  for (Op op = 0; op < problem.size(); ++op) {
    followers += leaders[op] != op ? 1 : 0;
  }
  if (followers < enough) {
    return std::nullopt;
  }
  return TwinMerger{model, problem, graph, leaders}.merge();
}

} // namespace ppl::search

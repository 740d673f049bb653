#include "search/core/problem.hpp"

#include "search/core/order_graph.hpp"
#include "search/core/presolve.hpp"

#include <algorithm>
#include <numeric>

namespace ppl::search {
namespace {

Cost common_unit(const Model& model) {
  std::int64_t unit = 0;
  const auto divide = [&](Cost cost) {
    if (unit == 0 || cost.micros() % unit != 0) {
      unit = std::gcd(unit, cost.micros());
    }
  };
  divide(model.machine_change);
  divide(model.first_setup.value_or(Cost{}));
  for (const Machine& machine : model.machines) {
    divide(machine.setup);
    divide(machine.tool_change);
  }
  for (const Transfer& transfer : model.transfers) {
    divide(transfer.price);
  }
  for (const SoftPair& pair : model.soft_pairs) {
    divide(pair.penalty);
  }
  for (const Operation& operation : model.operations) {
    for (const Mode& mode : operation.modes) {
      divide(mode.machine_cost + mode.tool_cost);
    }
  }
  return Cost::from_micros(std::max<std::int64_t>(unit, 1));
}

/// Gives each distinct key its rank among them all.
template <class Key>
void number_by(std::vector<PricedMode>& modes, Index PricedMode::* field, Key key) {
  std::vector<std::uint64_t> keys;
  keys.reserve(modes.size());
  for (const PricedMode& mode : modes) {
    keys.push_back(key(mode));
  }
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  for (PricedMode& mode : modes) {
    mode.*field = static_cast<Index>(std::ranges::lower_bound(keys, key(mode)) - keys.begin());
  }
}

std::uint64_t pair_key(Index high, Index low) {
  return (std::uint64_t{high} << 32U) | low;
}

class ProblemBuilder {
public:
  explicit ProblemBuilder(const Model& model)
      : model_{model}, graph_{model}, op_of_(model.operations.size(), no_index) {
    problem_.unit = common_unit(model);
  }

  Problem build(const Plan& preferred) {
    add_operations_and_routes();
    add_order();
    for (const SoftPair& pair : model_.soft_pairs) {
      problem_.rules.softs.push_back(
          {ops_of(pair.before.operations), ops_of(pair.after.operations), price(pair.penalty)});
    }
    add_groups();
    problem_.rules.link();
    add_modes();
    drop_dominated_modes(problem_.modes, preferred_sources(preferred));
    add_resources();
    return std::move(problem_);
  }

private:
  [[nodiscard]] Price price(Cost cost) const { return cost.micros() / problem_.unit.micros(); }

  [[nodiscard]] Ops ops_of(const std::vector<OperationId>& ids) const {
    Ops ops;
    for (const OperationId id : ids) {
      if (op_of_[id.index()] != no_index) {
        ops.push_back(op_of_[id.index()]);
      }
    }
    return ops;
  }

  /// Leaves out routes that cannot be cut. A feature's only remaining route is no choice.
  void add_operations_and_routes() {
    std::vector<bool> dead(model_.routes.size(), false);
    for (const Operation& operation : model_.operations) {
      if (operation.route && operation.modes.empty()) {
        dead[operation.route->index()] = true;
      }
    }
    std::vector<Index> live_routes(model_.features.size(), 0);
    for (const RouteId id : model_.routes.ids()) {
      live_routes[model_.routes[id].feature.index()] += dead[id.index()] ? 0 : 1;
    }
    Rules& rules = problem_.rules;
    std::vector<Index> route_of(model_.routes.size(), no_index);
    std::vector<Index> choice_of(model_.features.size(), no_index);
    Index choices = 0;
    for (const RouteId id : model_.routes.ids()) {
      const std::size_t feature = model_.routes[id].feature.index();
      if (!dead[id.index()] && live_routes[feature] > 1) {
        choice_of[feature] = choice_of[feature] == no_index ? choices++ : choice_of[feature];
        route_of[id.index()] = static_cast<Index>(rules.routes.size());
        rules.routes.push_back({choice_of[feature], {}});
      }
    }
    certain_.assign(model_.operations.size(), false);
    for (const OperationId id : graph_.order()) {
      const std::optional<RouteId>& route = model_.operations[id].route;
      if (route && dead[route->index()]) {
        continue;
      }
      op_of_[id.index()] = static_cast<Op>(problem_.sources.size());
      problem_.sources.push_back(id);
      if (route && route_of[route->index()] != no_index) {
        rules.routes[route_of[route->index()]].ops.push_back(op_of_[id.index()]);
      } else {
        certain_[id.index()] = true;
      }
    }
    rules.ops.resize(problem_.sources.size());
  }

  void add_order() {
    BitRows& ancestors = problem_.rules.ancestors;
    ancestors = BitRows{words_for(problem_.size()), problem_.size()};
    std::vector<Word> earlier(ancestors.width());
    for (const HardRule& rule : model_.hard_rules) {
      std::ranges::fill(earlier, 0);
      for (const std::vector<OperationId>& list : rule.chain) {
        const Ops ops = ops_of(list);
        for (const Op op : ops) {
          add_all(ancestors[op], earlier);
        }
        for (const Op op : ops) {
          add(earlier, op);
        }
      }
    }
  }

  /// The runs of the certain operations say more than the rules that they come from.
  void add_groups() {
    allowed_.resize(problem_.size());
    if (model_.same_setups.empty()) {
      return;
    }
    for (const OrderGraph::Run& run : graph_.runs(certain_)) {
      if (run.size() > 1) {
        problem_.rules.groups.push_back(ops_of(run));
        const std::vector<Clamping> common = common_clampings(model_, run);
        for (const Op op : problem_.rules.groups.back()) {
          allowed_[op] = common;
        }
      }
    }
    for (const SameSetup& rule : model_.same_setups) {
      if (!std::ranges::all_of(rule.operations,
                               [&](OperationId id) { return certain_[id.index()]; })) {
        problem_.rules.groups.push_back(ops_of(rule.operations));
      }
    }
  }

  void add_modes() {
    std::vector<PricedMode>& modes = problem_.modes;
    for (Op op = 0; op < problem_.size(); ++op) {
      const std::vector<Mode>& own = model_.operations[problem_.sources[op]].modes;
      for (Index source = 0; source < own.size(); ++source) {
        const Mode& mode = own[source];
        if (!allowed_[op].empty() &&
            !std::ranges::binary_search(allowed_[op], Clamping{mode.machine, mode.setup})) {
          continue;
        }
        const Machine& machine = model_.machines[mode.machine];
        const bool setups_differ = machine.setup > Cost{} || !problem_.rules.groups.empty();
        const bool tools_differ = machine.tool_change > Cost{};
        modes.push_back({.op = op,
                         .machine = static_cast<Index>(mode.machine.index()),
                         .clamping = static_cast<Index>(setups_differ ? mode.setup.index() : 0),
                         .tooling = static_cast<Index>(tools_differ ? mode.tool.index() : 0),
                         .source = source,
                         .cost = price(mode.machine_cost + mode.tool_cost),
                         .setup = price(machine.setup),
                         .load = model_.tools[mode.tool].is_none ? 0 : price(machine.tool_change)});
      }
    }
    number_by(modes, &PricedMode::clamping,
              [](const PricedMode& mode) { return pair_key(mode.machine, mode.clamping); });
    number_by(modes, &PricedMode::tooling,
              [](const PricedMode& mode) { return pair_key(mode.machine, mode.tooling); });
    number_by(modes, &PricedMode::station,
              [](const PricedMode& mode) { return pair_key(mode.clamping, mode.tooling); });
  }

  [[nodiscard]] std::vector<Index> preferred_sources(const Plan& preferred) const {
    std::vector<Index> sources(problem_.size(), no_index);
    for (const Step& step : preferred.steps) {
      const Op op = op_of_[step.operation.index()];
      if (const Mode* mode = find_mode(model_, step); mode != nullptr && op != no_index) {
        sources[op] = static_cast<Index>(mode - model_.operations[step.operation].modes.data());
      }
    }
    return sources;
  }

  void add_resources() {
    std::vector<PricedMode>& modes = problem_.modes;
    problem_.machines = renumber(modes, &PricedMode::machine);
    problem_.clampings = renumber(modes, &PricedMode::clamping);
    problem_.toolings = renumber(modes, &PricedMode::tooling);
    problem_.stations = renumber(modes, &PricedMode::station);

    std::vector<Index> machine_of(model_.machines.size(), no_index);
    problem_.first_mode.assign(problem_.size() + 1, 0);
    for (const PricedMode& mode : modes) {
      const Mode& source = model_.operations[problem_.sources[mode.op]].modes[mode.source];
      machine_of[source.machine.index()] = mode.machine;
      problem_.first_mode[mode.op + 1] = problem_.index_of(mode) + 1;
    }
    modes.push_back({.op = problem_.size(),
                     .machine = problem_.machines,
                     .clamping = problem_.clampings,
                     .tooling = problem_.toolings,
                     .station = problem_.stations});

    std::vector<Transfers::Entry> entries;
    for (const Transfer& transfer : model_.transfers) {
      const Index from = machine_of[transfer.from.index()];
      const Index to = machine_of[transfer.to.index()];
      if (from != no_index && to != no_index && from != to) {
        entries.push_back({from, to, price(transfer.price)});
      }
    }
    problem_.transfers = {problem_.machines, price(model_.machine_change), std::move(entries)};
    if (model_.first_setup) {
      problem_.first_setup = price(*model_.first_setup);
    }
  }

  const Model& model_;
  OrderGraph graph_;
  Problem problem_;
  Ops op_of_;
  std::vector<bool> certain_;
  std::vector<std::vector<Clamping>> allowed_; ///< Empty where any is.
};

} // namespace

Problem make_problem(const Model& model, const Plan& preferred) {
  return ProblemBuilder{model}.build(preferred);
}

Plan to_plan(const Model& model, const Problem& problem, const Solution& solution) {
  Plan plan;
  for (const ModeIndex step : solution.steps) {
    const OperationId id = problem.sources[problem.modes[step].op];
    const Mode& mode = model.operations[id].modes[problem.modes[step].source];
    plan.steps.push_back({id, mode.machine, mode.tool, mode.setup});
  }
  return plan;
}

Ops order_of(const Problem& problem, const Plan& plan) {
  Ops op_of;
  for (Op op = 0; op < problem.size(); ++op) {
    op_of.resize(std::max(op_of.size(), problem.sources[op].index() + 1), no_index);
    op_of[problem.sources[op].index()] = op;
  }
  Ops order;
  for (const Step& step : plan.steps) {
    if (step.operation.index() < op_of.size() && op_of[step.operation.index()] != no_index) {
      order.push_back(std::exchange(op_of[step.operation.index()], no_index));
    }
  }
  return order;
}

} // namespace ppl::search

#include "testing/enumerate.hpp"

#include "model/prices.hpp"

#include <algorithm>

namespace ppl::testing {
namespace {

/// Tries every choice of routes, every order and every mode. `verify` alone says what is legal and
/// what it costs; the checks here only cut off beginnings that cannot lead anywhere.
class Enumerator {
public:
  Enumerator(const Model& model, const std::function<void(const Plan&, Cost)>& visit)
      : model_{model}, visit_{visit}, predecessors_(model.operations.size()),
        waiting_(model.operations.size()), chosen_(model.features.size()) {
    for (const HardRule& rule : model.hard_rules) {
      std::vector<OperationId> earlier;
      for (const auto& list : rule.chain) {
        for (const OperationId id : list) {
          auto& predecessors = predecessors_[id.index()];
          predecessors.insert(predecessors.end(), earlier.begin(), earlier.end());
        }
        earlier.insert(earlier.end(), list.begin(), list.end());
      }
    }
  }

  /// Skips plans that cannot cost less than `ceiling`, which the visitor may lower.
  void run(const std::optional<Cost>& ceiling) {
    ceiling_ = &ceiling;
    choose_routes(0);
  }

private:
  void choose_routes(std::size_t feature) {
    if (feature == model_.features.size()) {
      start();
      return;
    }
    bool has_routes = false;
    for (const RouteId route : model_.routes.ids()) {
      if (model_.routes[route].feature.index() == feature) {
        has_routes = true;
        chosen_[feature] = route;
        choose_routes(feature + 1);
      }
    }
    if (!has_routes) {
      choose_routes(feature + 1);
    }
  }

  void start() {
    wanted_.clear();
    for (const OperationId id : model_.operations.ids()) {
      const Operation& operation = model_.operations[id];
      const bool wanted = !operation.route || operation.route == chosen_[operation.feature.index()];
      if (wanted && operation.modes.empty()) {
        return;
      }
      waiting_[id.index()] = wanted ? 1 : 0;
      if (wanted) {
        wanted_.push_back(id);
      }
    }
    extend(Cost{});
  }

  [[nodiscard]] bool is_waiting(OperationId id) const { return waiting_[id.index()] != 0; }

  /// Whether the fixture rules let the next step be cut in this mode's setup.
  [[nodiscard]] bool may_use(const Mode& mode) const {
    const auto is_done = [this](OperationId id) {
      return std::ranges::count(plan_.steps, id, &Step::operation) > 0;
    };
    return std::ranges::none_of(model_.fixture_rules, [&](const FixtureRule& rule) {
      if (!share_setup(rule, mode) || rule.kind == FixtureRuleKind::hides) {
        return false;
      }
      const bool begun = std::ranges::any_of(rule.subject.operations, is_done);
      return rule.kind == FixtureRuleKind::until ? begun : !begun;
    });
  }

  /// Whether leaving the current setup would part the operations of a same-setup rule.
  [[nodiscard]] bool must_stay() const {
    return std::ranges::any_of(model_.same_setups, [this](const SameSetup& rule) {
      bool begun = false;
      bool unfinished = false;
      for (const OperationId id : rule.operations) {
        unfinished = unfinished || is_waiting(id);
        begun = begun || std::ranges::count(plan_.steps, id, &Step::operation) > 0;
      }
      return begun && unfinished;
    });
  }

  void extend(Cost so_far) {
    if (*ceiling_ && so_far >= **ceiling_) {
      return;
    }
    if (plan_.steps.size() == wanted_.size()) {
      if (const Evaluation evaluation = verify(model_, plan_); evaluation.legal()) {
        visit_(plan_, evaluation.cost());
      }
      return;
    }
    const bool stay = must_stay();
    for (const OperationId id : wanted_) {
      if (is_waiting(id) && std::ranges::none_of(predecessors_[id.index()], [this](auto earlier) {
            return is_waiting(earlier);
          })) {
        append(id, so_far, stay);
      }
    }
  }

  void append(OperationId id, Cost so_far, bool stay) {
    waiting_[id.index()] = 0;
    for (const Mode& mode : model_.operations[id].modes) {
      if ((stay && !share_setup(mode, plan_.steps.back())) || !may_use(mode)) {
        continue;
      }
      plan_.steps.push_back({id, mode.machine, mode.tool, mode.setup});
      const LotCost charge = charge_step(model_, plan_.steps, plan_.steps.size() - 1).cost;
      extend(so_far + charge.at(model_.lot).total());
      plan_.steps.pop_back();
    }
    waiting_[id.index()] = 1;
  }

  const Model& model_;
  const std::function<void(const Plan&, Cost)>& visit_;
  const std::optional<Cost>* ceiling_ = nullptr;
  std::vector<std::vector<OperationId>> predecessors_;
  std::vector<char> waiting_;
  std::vector<std::optional<RouteId>> chosen_;
  std::vector<OperationId> wanted_;
  Plan plan_;
};

} // namespace

void for_each_plan(const Model& model, const std::function<void(const Plan&, Cost)>& visit) {
  Enumerator{model, visit}.run(std::nullopt);
}

std::optional<Plan> cheapest_plan(const Model& model) {
  std::optional<Plan> best;
  std::optional<Cost> best_cost;
  Enumerator{model,
             [&](const Plan& plan, Cost cost) {
               if (!best_cost || cost < *best_cost) {
                 best = plan;
                 best_cost = cost;
               }
             }}
      .run(best_cost);
  return best;
}

std::optional<Cost> cheapest_cost(const Model& model) {
  const std::optional<Plan> best = cheapest_plan(model);
  return best ? std::optional{verify(model, *best).cost()} : std::nullopt;
}

} // namespace ppl::testing

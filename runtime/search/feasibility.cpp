#include "search/feasibility.hpp"

#include "search/core/order_graph.hpp"

#include <algorithm>
#include <set>
#include <vector>

namespace ppl::search {
namespace {

/// With the routes chosen, the runs of the order graph decide. So this searches over routes only:
/// a run with no common setup names the routes of which one must go.
class RouteSearch {
public:
  RouteSearch(const Model& model, const Stop& stop, const Plan& near)
      : model_{model}, stop_{stop}, graph_{model, near}, routes_of_(model.features.size()),
        banned_(model.routes.size(), false) {
    for (const Operation& operation : model.operations) {
      if (operation.route && operation.modes.empty()) {
        banned_[operation.route->index()] = true;
      }
      trial_ticks_ += 20 * (operation.modes.size() + 1);
    }
    for (const RouteId route : model.routes.ids()) {
      routes_of_[model.routes[route].feature.index()].push_back(route);
    }
    for (const Step& step : near.steps) {
      if (const std::optional<RouteId>& route = model.operations[step.operation].route) {
        std::vector<RouteId>& routes = routes_of_[model.routes[*route].feature.index()];
        std::swap(routes.front(), *std::ranges::find(routes, *route));
      }
    }
    trial_ticks_ += 10 * graph_.size();
  }

  FeasibilityResult decide() {
    const bool each_feature_has_a_way = std::ranges::all_of(routes_of_, [&](const auto& routes) {
      return routes.empty() || first_allowed(routes) != routes.end();
    });
    if (!each_feature_has_a_way || !common_part_fits()) {
      return {Feasibility::no_plan, {}};
    }
    Routes blamed;
    const Feasibility answer = search(blamed, 0);
    return {answer, answer == Feasibility::has_plan ? witness_ : Plan{}};
  }

private:
  using Routes = std::set<RouteId>;

  static constexpr Ticks work_limit = 1'000'000'000;
  static constexpr std::size_t depth_limit = 5'000;

  [[nodiscard]] std::vector<RouteId>::const_iterator
  first_allowed(const std::vector<RouteId>& routes) const {
    return std::ranges::find_if(routes, [&](RouteId id) { return !banned_[id.index()]; });
  }

  [[nodiscard]] std::vector<OrderGraph::Run> runs_with(const std::vector<bool>& chosen) const {
    std::vector<bool> present;
    for (const Operation& operation : model_.operations) {
      present.push_back(!operation.route || chosen[operation.route->index()]);
    }
    return graph_.runs(present);
  }

  [[nodiscard]] bool common_part_fits() const {
    return model_.routes.empty() ||
           std::ranges::none_of(
               runs_with(std::vector<bool>(banned_.size(), false)),
               [&](const auto& run) { return common_clampings(model_, run).empty(); });
  }

  /// Tries each feature's first allowed route. Leaves a witness, or the routes that clash.
  bool try_first_routes(Routes& clash) {
    work_ += trial_ticks_;
    std::vector<bool> chosen(banned_.size(), false);
    for (const auto& routes : routes_of_) {
      if (!routes.empty()) {
        chosen[first_allowed(routes)->index()] = true;
      }
    }
    witness_.steps.clear();
    for (const OrderGraph::Run& run : runs_with(chosen)) {
      const std::vector<Clamping> common = common_clampings(model_, run);
      for (const OperationId id : run) {
        const Operation& operation = model_.operations[id];
        if (!common.empty()) {
          const Mode& mode = *std::ranges::find(operation.modes, common.front(), [](const Mode& m) {
            return Clamping{m.machine, m.setup};
          });
          witness_.steps.push_back({id, mode.machine, mode.tool, mode.setup});
        } else if (operation.route) {
          clash.insert(*operation.route);
        }
      }
      if (common.empty()) {
        return false;
      }
    }
    return true;
  }

  /// On `no_plan`, `blamed` holds the bans that the failure rests on. A failure that does not rest
  /// on the latest ban jumps back over it, so independent clashes do not multiply.
  Feasibility search(Routes& blamed, std::size_t depth) {
    Routes clash;
    if (try_first_routes(clash)) {
      return Feasibility::has_plan;
    }
    if (!clash.empty() && (work_ > work_limit || depth > depth_limit || stop_.reached())) {
      return Feasibility::undecided;
    }
    for (const RouteId route : clash) {
      const auto& siblings = routes_of_[model_.routes[route].feature.index()];
      Routes deeper;
      Feasibility answer = Feasibility::no_plan;
      banned_[route.index()] = true;
      if (first_allowed(siblings) == siblings.end()) {
        deeper.insert(siblings.begin(), siblings.end());
      } else {
        answer = search(deeper, depth + 1);
      }
      banned_[route.index()] = false;
      if (answer != Feasibility::no_plan || deeper.erase(route) == 0) {
        blamed = std::move(deeper);
        return answer;
      }
      blamed.merge(deeper);
    }
    return Feasibility::no_plan;
  }

  const Model& model_;
  const Stop& stop_;
  OrderGraph graph_;
  std::vector<std::vector<RouteId>> routes_of_;
  std::vector<bool> banned_;
  Plan witness_;
  Ticks trial_ticks_ = 0;
  Ticks work_ = 0;
};

} // namespace

FeasibilityResult decide_feasibility(const Model& model, const Stop& stop, const Plan& near) {
  return RouteSearch{model, stop, near}.decide();
}

} // namespace ppl::search

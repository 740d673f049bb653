#include "search/feasibility.hpp"

#include "search/rules/same_setup.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <vector>

namespace ppl::search {
namespace {

/// With the routes chosen, the components of the order graph decide. So this searches over routes
/// only: a component with no common setup names the routes of which one must go.
class RouteSearch {
public:
  RouteSearch(const Model& model, const Stop& stop, const Plan& near)
      : model_{model}, stop_{stop}, graph_{model, near}, routes_of_(model.features.size()),
        allowed_{usable_routes(model)} {
    for (const Operation& operation : model.operations) {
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
    RouteSet blamed{allowed_.size()};
    const Feasibility answer = search(blamed, 0);
    return {answer, answer == Feasibility::has_plan ? witness_ : Plan{}};
  }

private:
  using RouteSet = BitSet<RouteId>;

  [[nodiscard]] std::vector<RouteId>::const_iterator
  first_allowed(const std::vector<RouteId>& routes) const {
    return std::ranges::find_if(routes, [&](RouteId id) { return allowed_[id.index()]; });
  }

  [[nodiscard]] std::vector<Component> components_with(const std::vector<bool>& chosen) const {
    std::vector<bool> present;
    for (const Operation& operation : model_.operations) {
      present.push_back(!operation.route || chosen[operation.route->index()]);
    }
    return graph_.components(present);
  }

  /// A clash among the operations that are in no route needs no search.
  [[nodiscard]] bool common_part_fits() const {
    return model_.routes.empty() ||
           std::ranges::none_of(
               components_with(std::vector<bool>(allowed_.size(), false)),
               [&](const auto& component) { return common_clampings(model_, component).empty(); });
  }

  /// Tries each feature's first allowed route. Leaves a witness, or the routes that clash.
  bool try_first_routes(RouteSet& clash) {
    work_ += trial_ticks_;
    std::vector<bool> chosen(allowed_.size(), false);
    for (const auto& routes : routes_of_) {
      if (!routes.empty()) {
        chosen[first_allowed(routes)->index()] = true;
      }
    }
    witness_.steps.clear();
    for (const Component& component : components_with(chosen)) {
      const std::vector<ClampingKey> common = common_clampings(model_, component);
      for (const OperationId id : component) {
        const Operation& operation = model_.operations[id];
        if (!common.empty()) {
          const Mode& mode = *std::ranges::find(operation.modes, common.front(), clamping_of);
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
  Feasibility search(RouteSet& blamed, std::size_t depth) {
    RouteSet clash{allowed_.size()};
    if (try_first_routes(clash)) {
      return Feasibility::has_plan;
    }
    const std::vector<RouteId> suspects = clash.members();
    if (!suspects.empty() && (work_ > tuning::limits::route_search ||
                              depth > tuning::limits::route_depth || stop_.reached())) {
      return Feasibility::undecided;
    }
    for (const RouteId route : suspects) {
      const auto& siblings = routes_of_[model_.routes[route].feature.index()];
      RouteSet deeper{allowed_.size()};
      Feasibility answer = Feasibility::no_plan;
      allowed_[route.index()] = false;
      if (first_allowed(siblings) == siblings.end()) {
        std::ranges::for_each(siblings, [&](RouteId sibling) { deeper.insert(sibling); });
      } else {
        answer = search(deeper, depth + 1);
      }
      allowed_[route.index()] = true;
      if (answer != Feasibility::no_plan || !deeper.contains(route)) {
        blamed = std::move(deeper);
        return answer;
      }
      deeper.erase(route);
      blamed |= deeper;
    }
    return Feasibility::no_plan;
  }

  const Model& model_;
  const Stop& stop_;
  OrderGraph graph_;
  std::vector<std::vector<RouteId>> routes_of_;
  std::vector<bool> allowed_;
  Plan witness_;
  Ticks trial_ticks_ = 0;
  Ticks work_ = 0;
};

} // namespace

FeasibilityResult decide_feasibility(const Model& model, const Stop& stop, const Plan& near) {
  return RouteSearch{model, stop, near}.decide();
}

} // namespace ppl::search

#include "search/feasibility.hpp"

#include "search/rules/fixture_presolve.hpp"
#include "search/rules/fixture_search.hpp"
#include "search/rules/fixtures.hpp"
#include "search/rules/same_setup.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <vector>

namespace ppl::search {
namespace {

/// With the routes chosen, the components of the order graph decide, and then the fixtures. So this
/// searches over routes only: each failure names the routes of which one must go.
class RouteSearch {
public:
  RouteSearch(const Model& model, FeasibilityBudget budget, const Plan& near)
      : model_{model}, budget_{budget}, graph_{model, near}, routes_of_(model.features.size()),
        usable_{usable_routes(model)}, allowed_{usable_}, keeps_order_{!near.steps.empty()} {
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

  [[nodiscard]] std::vector<bool> operations_in(const std::vector<bool>& chosen) const {
    std::vector<bool> present;
    for (const Operation& operation : model_.operations) {
      present.push_back(!operation.route || chosen[operation.route->index()]);
    }
    return present;
  }

  [[nodiscard]] std::vector<Component> components_with(const std::vector<bool>& chosen) const {
    return graph_.components(operations_in(chosen));
  }

  /// A clash among the operations that are in no route needs no search.
  [[nodiscard]] bool common_part_fits() const {
    return model_.routes.empty() ||
           std::ranges::none_of(
               components_with(std::vector<bool>(allowed_.size(), false)),
               [&](const auto& component) { return common_clampings(model_, component).empty(); });
  }

  /// With some routes chosen, and the features of no such route left out. That only relaxes the
  /// rules, provided that any route of those features may still meet a `needs`.
  FeasibilityResult try_fixtures(const std::vector<RouteId>& routes, bool keep_order) {
    budget_.spend(2 * trial_ticks_);
    std::vector<bool> chosen(usable_.size(), false);
    std::vector<bool> possible = usable_;
    for (const RouteId route : routes) {
      chosen[route.index()] = true;
      for (const RouteId sibling : routes_of_[model_.routes[route].feature.index()]) {
        possible[sibling.index()] = sibling == route;
      }
    }
    return search_fixtures(model_, {components_with(chosen), operations_in(possible), keep_order},
                           budget_);
  }

  /// Of routes with which the fixtures leave no plan, a few that are enough for that. The last of
  /// the shortest prefix that fails is one, and the others lie before it.
  std::vector<RouteId> routes_to_blame(std::vector<RouteId> suspects) {
    std::vector<RouteId> blamed;
    const auto fails_with = [&](std::size_t count) {
      std::vector<RouteId> routes = blamed;
      routes.insert(routes.end(), suspects.data(), suspects.data() + count);
      return !budget_.is_spent() && try_fixtures(routes, false).answer == Feasibility::no_plan;
    };
    while (!suspects.empty() && !fails_with(0)) {
      std::size_t enough = suspects.size();
      for (std::size_t too_few = 0; too_few + 1 < enough;) {
        const std::size_t middle = (too_few + enough) / 2;
        (fails_with(middle) ? enough : too_few) = middle;
      }
      blamed.push_back(suspects[enough - 1]);
      suspects.resize(enough - 1);
    }
    return blamed;
  }

  /// Tries each feature's first allowed route. Leaves a witness, or the routes that clash.
  Feasibility try_first_routes(RouteSet& clash) {
    budget_.spend(trial_ticks_);
    std::vector<bool> chosen(allowed_.size(), false);
    std::vector<RouteId> first_routes;
    for (const auto& routes : routes_of_) {
      if (!routes.empty()) {
        first_routes.push_back(*first_allowed(routes));
        chosen[first_routes.back().index()] = true;
      }
    }
    witness_.steps.clear();
    for (const Component& component : components_with(chosen)) {
      const std::vector<ClampingKey> common = common_clampings(model_, component);
      for (const OperationId id : component) {
        if (!common.empty()) {
          witness_.steps.push_back(step_in(model_, id, common.front()));
        } else if (const std::optional<RouteId>& route = model_.operations[id].route) {
          clash.insert(*route);
        }
      }
      if (common.empty()) {
        return Feasibility::no_plan;
      }
    }
    if (!has_fixture_order(model_)) {
      return Feasibility::has_plan;
    }
    FeasibilityResult result = try_fixtures(first_routes, keeps_order_);
    witness_ = std::move(result.witness);
    if (result.answer == Feasibility::no_plan) {
      for (const RouteId route : routes_to_blame(std::move(first_routes))) {
        clash.insert(route);
      }
    }
    return result.answer;
  }

  /// On `no_plan`, `blamed` holds the bans that the failure rests on. A failure that does not rest
  /// on the latest ban jumps back over it, so independent clashes do not multiply.
  Feasibility search(RouteSet& blamed, std::size_t depth) {
    RouteSet clash{allowed_.size()};
    if (const Feasibility answer = try_first_routes(clash); answer != Feasibility::no_plan) {
      return answer;
    }
    const std::vector<RouteId> suspects = clash.members();
    if (!suspects.empty() && (budget_.is_spent() || depth > tuning::limits::feasibility_depth)) {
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
  FeasibilityBudget budget_;
  OrderGraph graph_;
  std::vector<std::vector<RouteId>> routes_of_;
  std::vector<bool> usable_;
  std::vector<bool> allowed_; ///< Usable, and not banned.
  bool keeps_order_;
  Plan witness_;
  Ticks trial_ticks_ = 0;
};

} // namespace

FeasibilityResult decide_feasibility(const Model& model, const Stop& stop, const Plan& near) {
  namespace limits = tuning::limits;
  if (!has_fixture_order(model)) {
    return RouteSearch{model, {stop, limits::feasibility}, near}.decide();
  }
  // Presolve shortens a long search, but takes longer than the usual one.
  FeasibilityResult first = RouteSearch{model, {stop, limits::quick_feasibility}, near}.decide();
  if (first.answer != Feasibility::undecided || stop.reached()) {
    return first;
  }
  const Model presolved = with_fixtures_presolved(model);
  return RouteSearch{presolved, {stop, limits::feasibility}, near}.decide();
}

} // namespace ppl::search

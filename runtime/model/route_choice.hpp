// Which operations are in the plan, while routes are chosen for only some features.
#pragma once

#include "ppl/model.hpp"

#include <optional>
#include <vector>

namespace ppl {

enum class Presence : std::uint8_t { in_plan, left_out, open };

class RouteChoice {
public:
  /// Takes a Model, or anything with the same features, routes and operations. Nothing is chosen.
  template <class Part>
  explicit RouteChoice(const Part& part)
      : routes_(part.features.size()), chosen_(part.features.size()) {
    homes_.reserve(part.operations.size());
    for (const auto& operation : part.operations) {
      homes_.push_back({operation.feature, operation.route});
    }
    for (std::size_t index = 0; const auto& route : part.routes) {
      routes_[route.feature.index()].emplace_back(index++);
    }
  }

  [[nodiscard]] FeatureId feature_of(OperationId id) const { return homes_[id.index()].feature; }
  [[nodiscard]] std::optional<RouteId> route_of(OperationId id) const {
    return homes_[id.index()].route;
  }
  [[nodiscard]] const std::vector<RouteId>& routes_of(FeatureId feature) const {
    return routes_[feature.index()];
  }

  /// Whether a plan can hold both: they are not in two routes of one feature.
  [[nodiscard]] bool can_meet(OperationId one, OperationId other) const {
    return feature_of(one) != feature_of(other) || !route_of(one) || comes_with(other, one);
  }

  /// Whether `id` is in every plan that holds `other`.
  [[nodiscard]] bool comes_with(OperationId id, OperationId other) const {
    return !route_of(id) || route_of(id) == route_of(other);
  }

  void choose(FeatureId feature, std::optional<RouteId> route) { chosen_[feature.index()] = route; }

  [[nodiscard]] Presence presence(OperationId id) const {
    const std::optional<RouteId> chosen = chosen_[feature_of(id).index()];
    if (!route_of(id) || route_of(id) == chosen) {
      return Presence::in_plan;
    }
    return chosen ? Presence::left_out : Presence::open;
  }

private:
  struct Home {
    FeatureId feature;
    std::optional<RouteId> route;
  };

  std::vector<Home> homes_;
  std::vector<std::vector<RouteId>> routes_;
  std::vector<std::optional<RouteId>> chosen_;
};

} // namespace ppl

#include "report/graph.hpp"

#include "model/forced_order.hpp"
#include "report/escape.hpp"
#include "report/precedence.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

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
      Node& node = nodes[options.plan->steps[step.number - 1].operation.index()];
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

class EdgeFinder {
public:
  EdgeFinder(const Model& model, const DrawingOptions& options)
      : model_{model}, routes_{model}, pairs_{successors(model)} {
    for (const auto& [from, to] : options.cycle) {
      pairs_[from.index()].erase(to);
      edges_.push_back({from, to, EdgeKind::cycle});
    }
    rank_ = ranks(pairs_);
    // The edges of a cycle that run forward still imply others.
    for (const auto& [from, to] : options.cycle) {
      pairs_[from.index()].insert(to);
    }
  }

  std::vector<Edge> find() {
    Adjacency reduced = without_forced(model_, pairs_, rank_);
    for (const Edge& red : edges_) {
      reduced[red.from.index()].erase(red.to);
    }
    for (const OperationId from : model_.operations.ids()) {
      for (const OperationId to : reduced[from.index()].members()) {
        add(from, to, EdgeKind::hard, "");
      }
    }
    for (const SoftPair& pair : model_.soft_pairs) {
      add_soft(pair);
    }
    for (const SameSetup& rule : model_.same_setups) {
      add_same_setup(rule.operations);
    }
    return std::move(edges_);
  }

private:
  void add(OperationId from, OperationId to, EdgeKind kind, std::string label) {
    if (edges_.size() == most_edges) {
      throw ModelError{fmt::format("the graph is past the limit of {} edges", most_edges)};
    }
    if (routes_.can_meet(from, to)) {
      edges_.push_back({from, to, kind, std::move(label), rank_[to.index()] < rank_[from.index()],
                        model_.operations[from].feature == model_.operations[to].feature});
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

  void add_soft(const SoftPair& pair) {
    const std::size_t first = edges_.size();
    const Operations heads = ends(pair.after.operations, false);
    for (const OperationId from : ends(pair.before.operations, true)) {
      for (const OperationId to : heads) {
        add(from, to, EdgeKind::soft, edges_.size() == first ? to_string(pair.penalty) : "");
      }
    }
  }

  /// Ties each operation to the nearest earlier one that can share its plan.
  void add_same_setup(Operations members) {
    const std::size_t first = edges_.size();
    std::ranges::sort(members, {}, [&](OperationId id) { return rank_[id.index()]; });
    for (auto member = members.begin(); member != members.end(); ++member) {
      const auto earlier =
          std::find_if(std::make_reverse_iterator(member), members.rend(),
                       [&](OperationId other) { return routes_.can_meet(other, *member); });
      if (earlier != members.rend()) {
        add(*earlier, *member, EdgeKind::same_setup, edges_.size() == first ? "same setup" : "");
      }
    }
  }

  const Model& model_;
  RouteChoice routes_;
  Adjacency pairs_;
  std::vector<std::size_t> rank_;
  std::vector<Edge> edges_;
};

} // namespace

Drawing draw(const Model& model, const DrawingOptions& options) {
  const std::string subtitle = conditions(model);
  return {clip(subtitle.empty() ? model.part : model.part + ". " + subtitle, widest_name),
          nodes_of(model, options), clusters_of(model), EdgeFinder{model, options}.find()};
}

std::string adjacency_matrix(const Model& model) {
  const Adjacency hard = successors(model);
  const Adjacency soft = soft_pairs(model);
  std::vector<std::string> names;
  std::vector<std::size_t> widths;
  for (const Operation& operation : model.operations) {
    names.push_back(printable(operation.name));
    widths.push_back(display_width(names.back()));
  }
  // Rows are written directly: a Grid of 10,000 by 10,000 strings would take gigabytes.
  const std::size_t margin = widths.empty() ? 0 : std::ranges::max(widths);
  constexpr std::size_t most_padded = 1000;
  std::string text = fmt::format("{:{}} {}\n", "", margin, joined(names, " "));
  for (std::size_t row = 0; row < names.size(); ++row) {
    text.append(names[row]).append(margin - widths[row], ' ');
    for (std::size_t column = 0; column < names.size(); ++column) {
      text.append(names.size() > most_padded ? 1 : std::max<std::size_t>(widths[column], 1), ' ');
      text += hard[row].contains(OperationId{column})
                  ? '1'
                  : (soft[row].contains(OperationId{column}) ? '2' : '0');
    }
    text += '\n';
  }
  return text;
}

std::string_view setup_color(std::size_t number) {
  // Light enough for black text, and ordered so that neighbours differ most.
  constexpr std::array<std::string_view, 12> colors{"#bfdcf5", "#fbd9a8", "#c3e6c3", "#e0cdf0",
                                                    "#f7efa5", "#b5e5e1", "#f8cbdc", "#d9e3a3",
                                                    "#c8cbf7", "#e6d2bd", "#a8d5e5", "#f5c1b0"};
  return colors[(number - 1) % colors.size()];
}

} // namespace ppl::report

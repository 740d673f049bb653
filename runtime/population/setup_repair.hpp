// Makes a wolf keep the same-setup rules, for which the paper has no procedure.
#pragma once

#include "model/adjacency.hpp"
#include "population/encoding.hpp"
#include "search/rules/order_graph.hpp"

namespace ppl::population {

/// It works on the components of the order graph, which depend on the routes alone.
class SetupRepair {
public:
  explicit SetupRepair(const Encoding& encoding);

  /// Gives each component one machine and setup, and closes the components up if any is still
  /// split. The order must keep the hard rules, and still does afterwards. A legal wolf stays as it
  /// is. Returns how many components have no setup in common: then no plan has these routes.
  std::size_t repair(Wolf& wolf);

private:
  using Component = search::Component;

  void find_components(const Wolf& wolf);
  bool agree_on_setup(Wolf& wolf, const Component& component) const;
  bool try_setup(Wolf& wolf, const Component& component, const Mode& wanted) const;
  [[nodiscard]] bool any_component_is_split(const Wolf& wolf);
  void close_up(Wolf& wolf);
  bool try_to_place_last(OperationId id, std::vector<OperationId>& reversed);

  const Encoding& encoding_;
  std::optional<search::OrderGraph> graph_; ///< None if there is no rule to keep.
  Adjacency successors_;

  std::optional<std::vector<Rank>> routes_; ///< Those for which the components were found.
  std::vector<Component> components_;       ///< Those of more than one operation.
  std::vector<std::optional<std::size_t>> component_of_;

  OperationSet open_;
  std::vector<std::size_t> cursors_;
  std::vector<std::size_t> numbers_; ///< By operation: its place in the order, or its run.
};

} // namespace ppl::population

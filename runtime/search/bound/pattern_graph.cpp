#include "search/bound/pattern_graph.hpp"

#include "search/core/state_table.hpp"

#include <algorithm>
#include <numeric>

namespace ppl::search {
namespace {

/// Choosing a route closes several operations at once, so the order of discovery will not do.
PatternGraph sorted_by(const PatternGraph& graph, const std::vector<double>& open) {
  std::vector<Index> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  sort_descending(order, [&](Index state) { return open[state]; });
  std::vector<Index> place(graph.size());
  for (Index at = 0; at < graph.size(); ++at) {
    place[order[at]] = at;
  }
  PatternGraph sorted{.first_edge = {0}, .fixtures = graph.fixtures};
  for (const Index state : order) {
    for (Index edge = graph.first_edge[state]; edge < graph.first_edge[state + 1]; ++edge) {
      sorted.edges.push_back(graph.edges[edge]);
      sorted.edges.back().target = place[graph.edges[edge].target];
    }
    sorted.first_edge.push_back(static_cast<Index>(sorted.edges.size()));
    sorted.keeps_setup.push_back(graph.keeps_setup[state]);
    sorted.is_final.push_back(graph.is_final[state]);
    sorted.barred.push_back(graph.barred[state]);
  }
  return sorted;
}

Word barred_fixtures(const Rules& rules, ConstBits state) {
  Word barred = 0;
  for (Index fixture = 0; fixture < rules.fixtures.list.size(); ++fixture) {
    if (rules.fixtures.access(state, fixture, rules.routes) == Fixtures::Access::barred) {
      barred |= Word{1} << fixture;
    }
  }
  return barred;
}

} // namespace

std::optional<PatternGraph> explore(const Rules& rules, const Ops& ops, const Ops& owned,
                                    std::size_t most, Ticks& work) {
  const Rules own = rules.restricted_to(ops, owned);
  std::vector<Word> state(own.state_words(), 0);
  std::vector<Word> child = state;
  StateTable index{own.state_words()};
  index.find_or_add(state, hash_of(state));
  work += 2000 + (100 * ops.size()) + (ops.size() * ops.size());

  PatternGraph graph{.first_edge = {0}};
  for (const Fixtures::Fixture& fixture : own.fixtures.list) {
    graph.fixtures.push_back(fixture.key);
  }
  std::vector<double> open; // By state: how many operations are.
  for (Index at = 0; at < index.size(); ++at) {
    if (index.size() > most) {
      return std::nullopt;
    }
    assign(state, index[at]);
    open.push_back(0);
    for (Op op = 0; op < own.size(); ++op) {
      open.back() += has(state, op) ? 0 : 1;
      if (own.order.is_ready(state, op)) {
        assign(child, state);
        if (const std::optional<Price> penalty = own.step(child, op)) {
          graph.edges.push_back({ops[op], index.find_or_add(child, hash_of(child)), *penalty});
          work += 25;
        }
      }
    }
    graph.first_edge.push_back(static_cast<Index>(graph.edges.size()));
    graph.keeps_setup.push_back(static_cast<std::uint8_t>(own.same_setups.any_under_way(state)));
    graph.is_final.push_back(static_cast<std::uint8_t>(open.back() == 0));
    graph.barred.push_back(barred_fixtures(own, state));
    work += (2 * ops.size()) + (8 * graph.fixtures.size());
  }
  return own.routes.list.empty() ? graph : sorted_by(graph, open);
}

} // namespace ppl::search

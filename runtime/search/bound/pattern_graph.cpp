#include "search/bound/pattern_graph.hpp"

#include "search/core/state_space.hpp"

#include <algorithm>
#include <numeric>

namespace ppl::search {
namespace {

/// Numbers the distinct states in the order that they are met.
class StateIndex {
public:
  explicit StateIndex(std::size_t words) : states_{words}, slots_(64, no_index) {}

  Index find_or_add(ConstBits state) {
    if (2 * size_ > slots_.size()) {
      slots_.assign(4 * slots_.size(), no_index);
      for (Index known = 0; known < size_; ++known) {
        slot_of(states_[known]) = known;
      }
    }
    Index& slot = slot_of(state);
    if (slot == no_index) {
      states_.push_back(state);
      slot = size_++;
    }
    return slot;
  }

  [[nodiscard]] Index size() const { return size_; }
  ConstBits operator[](Index index) const { return states_[index]; }

private:
  Index& slot_of(ConstBits state) {
    std::size_t at = hash_of(state) & (slots_.size() - 1);
    while (slots_[at] != no_index && !same(states_[slots_[at]], state)) {
      at = (at + 1) & (slots_.size() - 1);
    }
    return slots_[at];
  }

  BitRows states_;
  std::vector<Index> slots_;
  Index size_ = 0;
};

/// Choosing a route closes several operations at once, so the order of discovery will not do.
PatternGraph sorted_by(const PatternGraph& graph, const std::vector<Index>& open) {
  std::vector<Index> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](Index state) { return open[state]; });
  std::vector<Index> place(graph.size());
  for (Index at = 0; at < graph.size(); ++at) {
    place[order[at]] = at;
  }
  PatternGraph sorted{.first_edge = {0}};
  for (const Index state : order) {
    for (Index edge = graph.first_edge[state]; edge < graph.first_edge[state + 1]; ++edge) {
      sorted.edges.push_back(graph.edges[edge]);
      sorted.edges.back().target = place[graph.edges[edge].target];
    }
    sorted.first_edge.push_back(static_cast<Index>(sorted.edges.size()));
    sorted.is_clamped.push_back(graph.is_clamped[state]);
    sorted.is_final.push_back(graph.is_final[state]);
  }
  return sorted;
}

} // namespace

std::optional<PatternGraph> explore(const Rules& rules, const Cluster& cluster, std::size_t most,
                                    Ticks& work) {
  const Ops& ops = cluster.ops;
  const Rules own = rules.among(ops, cluster.owned);
  const StateSpace space{own};
  std::vector<Word> state(space.words(), 0);
  std::vector<Word> child = state;
  StateIndex index{space.words()};
  index.find_or_add(state);
  work += 2000 + (100 * ops.size()) + (ops.size() * ops.size());

  PatternGraph graph{.first_edge = {0}};
  std::vector<Index> open;
  for (Index at = 0; at < index.size(); ++at) {
    if (index.size() > most) {
      return std::nullopt;
    }
    assign(state, index[at]);
    open.push_back(0);
    for (Op op = 0; op < own.size(); ++op) {
      open.back() += has(state, op) ? 0 : 1;
      if (space.is_ready(state, op)) {
        assign(child, state);
        if (const std::optional<Price> penalty = space.step(child, op)) {
          graph.edges.push_back({ops[op], index.find_or_add(child), *penalty});
          work += 25;
        }
      }
    }
    graph.first_edge.push_back(static_cast<Index>(graph.edges.size()));
    graph.is_clamped.push_back(static_cast<std::uint8_t>(space.is_clamped(state)));
    graph.is_final.push_back(static_cast<std::uint8_t>(open.back() == 0));
    work += 2 * ops.size();
  }
  return own.routes.empty() ? graph : sorted_by(graph, open);
}

} // namespace ppl::search

// The cheapest plans for a few of the operations, under given shares of the charges.
#pragma once

#include "search/bound/charges.hpp"
#include "search/bound/pattern_graph.hpp"

#include <vector>

namespace ppl::search {

/// Strike the other operations out of any plan, and what is left is a plan of the pattern that
/// meets no charge more often. So where the shares of each charge add up to no more than its price,
/// the patterns' values add up to a lower bound. A pattern may pass through a machine without a
/// step, as the whole plan may stop there, so transfer prices need obey no triangle inequality.
class Pattern {
public:
  Pattern(const Problem& problem, const Charges& charges, Ops ops, PatternGraph graph);

  /// The charges that it can meet. Its place for each is the same in `shares`, `uses` and a row.
  [[nodiscard]] const std::vector<Index>& charges() const { return charge_ids_; }
  std::vector<Shares> shares;
  std::vector<Reals> uses;

  /// A station as the pattern sees it. For a run that it never has, this holds the next wider one.
  struct Places {
    Index station = 0;
    Index clamping = 0;
    Index tooling = 0;
    Index machine = 0;
  };
  [[nodiscard]] Places places_of(const PricedMode& mode) const;

  /// Finds the values from `first_state` and all later ones. The rest of the class reads them.
  void solve(Index first_state);

  /// What it costs to finish from a state, standing at a station.
  [[nodiscard]] Shares value(Index state, const Places& from) const;

  /// Follows the cheapest way to finish in one lane, and adds `weight` to the uses on the way.
  void follow(Index state, Places from, Index lane, const Reals& weight);

  /// The state's values by place. That of a station is the lesser of those at its `station` and its
  /// `tooling`, and that at a `clamping` is for standing there with no tool.
  void tabulate(Index state, std::span<Shares> row) const;
  [[nodiscard]] Index row_size() const { return first_step_; }

  /// The edge for `op`, or no_index if no plan can take that step.
  [[nodiscard]] Index edge_of(Index state, Op op) const {
    for (Index edge = graph_.first_edge[state]; edge < graph_.first_edge[state + 1]; ++edge) {
      if (graph_.edges[edge].op == op) {
        return edge;
      }
    }
    return no_index;
  }
  [[nodiscard]] Index target(Index edge) const { return graph_.edges[edge].target; }

  /// For each mode of the edge's operation, what it costs to finish after that step.
  [[nodiscard]] const Shares* values_after(Index edge) const {
    return &values_[edges_[edge].first_value];
  }

  [[nodiscard]] const Ops& ops() const { return ops_; }
  [[nodiscard]] Index states() const { return graph_.size(); }
  [[nodiscard]] Ticks solve_ticks() const;
  [[nodiscard]] Ticks step_ticks() const; ///< Of `value`, and of each step of `follow`.
  [[nodiscard]] std::size_t bytes() const;

private:
  struct EdgeValues {
    Index first_mode = 0;
    Index modes = 0;
    Index first_value = 0;
    Share penalty = 0;
  };

  [[nodiscard]] Index place_of(Index charge, Index otherwise = no_index) const;
  [[nodiscard]] Index leg(Index from, Index to) const {
    return first_arrival_ + ((1 + from) * machines_) + to;
  }
  void find_travel();
  template <class Visit>
  void for_each_step(Index state, Visit visit) const;
  template <class Read>
  [[nodiscard]] auto change_price(const Places& from, const Places& to, Read read) const;
  void find_cheapest(Index state, Shares* cheapest) const;
  [[nodiscard]] Shares value_at(const Places& at, const Shares* cheapest, bool keeps_setup) const;

  const Charges* charges_;
  Index machines_;
  Ops ops_;
  PatternGraph graph_;
  std::vector<Index> charge_ids_;
  Index first_tooling_ = 0;
  Index first_station_ = 0;
  Index first_step_ = 0; ///< Modes and their charges come in the same order.
  Index first_arrival_ = 0;

  std::vector<Places> modes_;
  std::vector<Word> fixture_bits_; ///< By mode, as in `PatternGraph::barred`.
  std::vector<Places> runs_;       ///< By place: some mode in that run.
  std::vector<EdgeValues> edges_;
  std::vector<Index> first_incoming_;
  std::vector<Index> incoming_;

  std::vector<Shares> entered_; ///< By mode: its share, with those of three new runs.
  std::vector<Shares> values_;
  std::vector<Shares> scratch_;
  Rows<Shares> travel_; ///< [to][from]; the last `from` is the outside.
  Rows<Shares> last_stop_;
};

} // namespace ppl::search

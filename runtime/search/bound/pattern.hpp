// The cheapest plan for a few of the operations, under given shares of the charges.
#pragma once

#include "search/bound/charges.hpp"
#include "search/bound/pattern_graph.hpp"

#include <functional>
#include <vector>

namespace ppl::search {

/// Strike the other operations out of any plan, and what is left is a plan of the pattern that
/// meets no charge more often. So where the shares of each charge add up to no more than its price,
/// the patterns' values add up to a lower bound. A pattern may pass through a machine without a
/// step, as the whole plan may stop there, so transfer prices need obey no triangle inequality.
class Pattern {
public:
  Pattern(const Problem& problem, const Charges& charges, Ops ops, PatternGraph graph);

  /// The charges that it can meet. `shares` and `uses` go with them.
  [[nodiscard]] const std::vector<Index>& charges() const { return charge_ids_; }
  std::vector<Share> shares;
  std::vector<Index> uses; ///< How often the cheapest plan meets each.

  /// Gives the cheapest plan's value, or `infinite_share`, and fills in `uses`.
  Share solve();

  /// The values from every state and station, less the rebates of the steps still to come.
  [[nodiscard]] PatternTable tabulate(const std::function<Share(Op)>& rebate);

  [[nodiscard]] const Ops& ops() const { return ops_; }
  [[nodiscard]] Ticks solve_ticks() const;
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] std::size_t table_bytes() const;

private:
  /// A mode, with its station and outer run numbered as places in `shares`.
  struct LocalMode {
    Index inner = 0;
    Index outer = 0;
    Index machine = 0;
    Share cost = 0;
  };

  /// An edge, with a value for each of its modes: that step, and the cheapest way on.
  struct EdgeValues {
    Index first_mode = 0;
    Index modes = 0;
    Index first_value = 0;
    Share penalty = 0;
  };

  void add_modes(const Problem& problem);
  void find_travel();
  template <class Visit>
  void sweep(Visit visit);
  void bar_fixtures(Index state);
  void evaluate(Index state);
  void pass_back(Index state);
  [[nodiscard]] Share step_price(Index state, const LocalMode* from, const LocalMode& to) const;
  void count_step(const LocalMode* from, const LocalMode& to);
  Share follow_cheapest();

  const Charges* charges_;
  Ops ops_;
  PatternGraph graph_;
  std::vector<Index> charge_ids_;
  std::vector<Index> outer_machine_;         ///< By place.
  std::vector<std::uint8_t> outer_is_setup_; ///< By machine.
  Index first_outer_ = 0;
  Index first_inner_ = 0;
  Index first_step_ = 0; ///< Modes and their charges come in the same order.

  std::vector<LocalMode> modes_;
  std::vector<Word> fixture_bits_; ///< By mode, as in `PatternGraph::barred`.
  std::vector<EdgeValues> edges_;
  std::vector<Index> first_incoming_;
  std::vector<Index> incoming_;
  std::vector<Share> values_;

  Rows<Share> travel_; ///< [to][from]; the last `from` is the outside.
  Rows<Index> last_stop_;

  // For the state at hand, the cheapest way on from inside each inner run, outer run and machine.
  std::vector<Share> within_;
  std::vector<Share> on_machine_;
  std::vector<Share> from_machine_;
};

} // namespace ppl::search

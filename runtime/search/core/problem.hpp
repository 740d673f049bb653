// A model compiled for search: dense numbers, small prices, and nothing that cannot matter.
#pragma once

#include "model/limits.hpp"
#include "ppl/plan.hpp"
#include "search/rules/rules.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace ppl::search {

/// A mode, with all that pricing a change to it needs. Setups or tools between which a change is
/// free and unconstrained share one number. Prices are for the whole lot.
struct PricedMode {
  Op op = 0;
  Index machine = 0;
  Index clamping = 0; ///< The machine and setup.
  Index tooling = 0;  ///< The machine and tool.
  Index station = 0;  ///< All three: what the next step's price depends on.
  Index source = 0;   ///< Its place among the modes of the model's operation.
  Price cost = 0;
  Price setup = 0;       ///< To enter this clamping and load each piece,
  Price tool_change = 0; ///< and to enter this tooling.
};

/// One of a mode's numbers, such as its clamping.
using Field = Index PricedMode::*;

/// A plan in the search's terms.
struct Solution {
  std::vector<ModeIndex> steps;
  Price cost = infinite;

  [[nodiscard]] bool exists() const { return cost < infinite; }
};

/// The price of going from one machine to another: a matrix, unless that would be huge.
class Transfers {
public:
  struct Entry {
    Index from = 0;
    Index to = 0;
    Price price = 0;
  };

  Transfers() = default;

  /// `entries` are sorted by their ends, and `general` is the price of every other change.
  Transfers(Index machines, Price general, std::vector<Entry> entries);

  [[gnu::always_inline]] Price operator()(Index from, Index to) const {
    return matrix_.empty() ? look_up(from, to) : matrix_[(from * stride_) + to];
  }

  /// Whether every change of machine has the same price.
  [[nodiscard]] bool uniform() const { return uniform_; }

  /// The least that a stop at `machine` can add to a move between two others. Negative if it is a
  /// short cut.
  [[nodiscard]] Price least_detour(Index machine) const;

private:
  [[nodiscard]] Price look_up(Index from, Index to) const;

  Index machines_ = 0;
  std::size_t stride_ = 0;
  Price general_ = 0;
  Price highest_ = 0;
  bool uniform_ = true;
  std::vector<Price> matrix_;
  std::vector<Entry> sorted_;
};

struct Problem {
  Numbering numbering;
  Rules rules;

  /// By operation, cheapest first; then `outside()`.
  std::vector<PricedMode> modes;
  std::vector<ModeIndex> first_mode;

  Index machines = 0;
  Index clampings = 0;
  Index toolings = 0;
  Index stations = 0;

  /// Machine number `machines` is the outside, to and from which the part moves for nothing.
  Transfers transfers;
  std::vector<Price> openings; ///< By clamping: what a plan pays to begin there.

  [[nodiscard]] Op size() const { return rules.size(); }

  /// Stands before a plan's first step, and after its last.
  [[nodiscard]] ModeIndex outside() const { return first_mode.back(); }

  [[nodiscard]] std::span<const PricedMode> modes_of(Op op) const {
    return {modes.data() + first_mode[op], modes.data() + first_mode[op + 1]};
  }
  [[nodiscard]] ModeIndex index_of(const PricedMode& mode) const {
    return static_cast<ModeIndex>(&mode - modes.data());
  }
  [[nodiscard]] Price cheapest(Op op) const { return modes[first_mode[op]].cost; }

  /// What a plan pays to begin with `mode`.
  [[nodiscard]] Price opening(const PricedMode& mode) const { return openings[mode.clamping]; }

  /// What a plan pays between two neighbouring steps. Here and in the other hottest functions
  /// inlining is forced, as GCC rations it in a file as large as the whole search.
  [[nodiscard, gnu::always_inline]] Price change(const PricedMode& from,
                                                 const PricedMode& to) const {
    if (from.machine == machines) [[unlikely]] {
      return opening(to);
    }
    return transfers(from.machine, to.machine) +
           (static_cast<Price>(from.clamping != to.clamping) * to.setup) +
           (static_cast<Price>(from.tooling != to.tooling) * to.tool_change);
  }

  /// A bound may be above any cost, where there is no plan. It then stops at the model's limit.
  [[nodiscard]] Cost to_cost(Price price) const {
    const std::int64_t unit = numbering.unit.micros();
    return Cost::from_micros(std::min(price, limits::total_micros / unit) * unit);
  }
};

/// For a model that `decide_feasibility` has not ruled out. The problem's cheapest plan costs the
/// same as the model's. Where modes tie, those that `preferred` uses are kept.
[[nodiscard]] Problem make_problem(const Model& model, const Plan& preferred = {});

[[nodiscard]] Plan to_plan(const Model& model, const Problem& problem, const Solution& solution);

/// The operations of those steps that the problem has, each once, in the plan's order.
[[nodiscard]] Ops order_of(const Problem& problem, const Plan& plan);

} // namespace ppl::search

// What is known of the least cost as a function of the lot.
#pragma once

#include "ppl/solve.hpp"

#include <vector>

namespace ppl {

/// Each plan's cost is a straight line, so the least cost is concave, and it never falls. The
/// plans that are known lie on or above it, and the chords between proved bounds on or below it.
class CostCurve {
public:
  void add_plan(Plan plan, const LotCost& cost);
  void add_bound(Lot lot, Cost bound);

  [[nodiscard]] bool has_plan() const { return !lines_.empty(); }

  /// The cheapest known plan for one lot. Of equals, the one that is cheapest for larger lots.
  [[nodiscard]] const Plan& plan_at(Lot lot) const { return lowest_line(lot).plan; }
  [[nodiscard]] Cost cost_at(Lot lot) const { return lowest_line(lot).at(lot); }
  [[nodiscard]] Cost bound_at(Lot lot) const;

  /// Covers those lots with as few of the known plans as can be cheapest for all of them.
  [[nodiscard]] std::vector<LotRange> ranges(Lot from, Lot to) const;

  /// Narrows a range to one of its lots.
  [[nodiscard]] LotRange only(const LotRange& range, Lot lot) const;

private:
  struct Line {
    Plan plan;
    LotCost terms;
    Cost per_lot;
    Cost per_piece;

    [[nodiscard]] Cost at(Lot lot) const { return per_lot + (lot * per_piece); }
  };

  struct Bound {
    Lot lot;
    Cost cost;
  };

  [[nodiscard]] const Line& lowest_line(Lot lot) const;
  [[nodiscard]] LotRange with_bounds(LotRange range) const;
  [[nodiscard]] static Cost on_chord(const Bound& left, const Bound& right, Lot lot);

  std::vector<Line> lines_;

  /// The corners of the bounds' upper hull, rising. No plan costs less than nothing for no pieces.
  std::vector<Bound> hull_{{Lot{0}, Cost{}}};
};

} // namespace ppl

#include "quote/cost_curve.hpp"

#include <algorithm>
#include <utility>

namespace ppl {

void CostCurve::add_plan(Plan plan, const LotCost& cost) {
  lines_.push_back({std::move(plan), cost, cost.per_lot.total(), cost.per_piece.total()});
}

/// Rounded down, and in two parts, so that no product overflows.
Cost CostCurve::on_chord(const Bound& left, const Bound& right, Lot lot) {
  const std::int64_t rise = (right.cost - left.cost).micros();
  const std::int64_t width = right.lot.pieces() - left.lot.pieces();
  const std::int64_t along = lot.pieces() - left.lot.pieces();
  return left.cost + Cost::from_micros((rise / width * along) + (rise % width * along / width));
}

void CostCurve::add_bound(Lot lot, Cost bound) {
  if (bound <= bound_at(lot)) {
    return;
  }
  std::vector<Bound> corners = std::exchange(hull_, {});
  corners.insert(std::ranges::lower_bound(corners, lot, {}, &Bound::lot), {lot, bound});
  for (const Bound& corner : corners) {
    if (!hull_.empty() && corner.cost <= hull_.back().cost) {
      continue;
    }
    while (hull_.size() >= 2 &&
           hull_.back().cost <= on_chord(hull_[hull_.size() - 2], corner, hull_.back().lot)) {
      hull_.pop_back();
    }
    hull_.push_back(corner);
  }
}

Cost CostCurve::bound_at(Lot lot) const {
  const auto right = std::ranges::upper_bound(hull_, lot, {}, &Bound::lot);
  return right == hull_.end() ? hull_.back().cost : on_chord(*(right - 1), *right, lot);
}

const CostCurve::Line& CostCurve::lowest_line(Lot lot) const {
  return *std::ranges::min_element(
      lines_, {}, [lot](const Line& line) { return std::pair{line.at(lot), line.per_piece}; });
}

/// By concavity, a plan that is the best at both ends is the best between them.
LotRange CostCurve::with_bounds(LotRange range) const {
  range.bound_from = bound_at(range.from);
  range.bound_to = bound_at(range.to);
  const bool proved = range.bound_from == range.cost.at(range.from).total() &&
                      range.bound_to == range.cost.at(range.to).total();
  range.status = proved ? Status::optimal : Status::feasible;
  return range;
}

std::vector<LotRange> CostCurve::ranges(Lot from, Lot to) const {
  std::vector<LotRange> found;
  while (from <= to) {
    const Line& line = lowest_line(from);
    Lot last = to;
    for (const Line& flatter : lines_) {
      if (const Cost gain = line.per_piece - flatter.per_piece; gain > Cost{}) {
        last = std::min(last, Lot{(flatter.per_lot - line.per_lot).micros() / gain.micros()});
      }
    }
    found.push_back(with_bounds({from, last, line.plan, line.terms}));
    from = Lot{last.pieces() + 1};
  }
  return found;
}

LotRange CostCurve::only(const LotRange& range, Lot lot) const {
  return with_bounds({lot, lot, range.plan, range.cost});
}

} // namespace ppl

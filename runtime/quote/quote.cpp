// Chooses the lots to solve: both ends, then the two sides of each place where two plans' costs
// cross. Each solve proves that crossing, or finds a plan that moves it.
#include "model/limits.hpp"
#include "model/overflow.hpp"
#include "ppl/solve.hpp"
#include "quote/cost_curve.hpp"
#include "search/core/stop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

namespace ppl {
namespace {

/// A solve with no proof uses its whole allowance, and its plan, a little better or worse by
/// chance, makes new crossings without end. So a pass has only this many.
constexpr std::size_t most_unproved_solves = 10;

/// Nor does it solve a crossing within an eighth of a lot that it could not prove.
constexpr std::int64_t near_unproved = 8;

/// Under a time limit, a first pass finds the ranges with this share of it for each solve. That
/// leaves most of the time for the lots that turn out to matter.
constexpr double first_pass_share = 1.0 / (3 * most_unproved_solves);

void check_lots(const Model& model, const QuoteOptions& options) {
  std::vector<Lot> lots = options.lots;
  lots.push_back(options.up_to);
  const auto [least, most] = std::ranges::minmax(lots);
  if (least < Lot{1} || most > Lot{limits::lot}) {
    throw std::invalid_argument{fmt::format("a lot must lie between 1 and {}", limits::lot)};
  }
  if (could_overflow(model, most)) {
    throw ModelError{why_too_large(model, most)};
  }
}

class Quoter {
public:
  Quoter(Model model, const QuoteOptions& options)
      : options_{options}, stop_{options.solve.time_limit, options.solve.stop},
        model_{std::move(model)} {}

  Quote run() {
    const std::optional<Seconds> limit = stop_.limit();
    const auto short_slice = limit ? std::optional{*limit * first_pass_share} : std::nullopt;

    // Whether there is a plan does not depend on the lot.
    Status first = solve_for(Lot{1}, short_slice);
    if (first == Status::unknown && limit && !stop_.reached()) {
      first = solve_for(Lot{1}, time_left() / 2);
    }
    if (!curve_.has_plan()) {
      return {.status = first, .solves = solves_, .elapsed = stop_.elapsed()};
    }
    make_pass(short_slice);
    if (limit) {
      unproved_.clear();
      make_pass(std::nullopt);
    }
    return result();
  }

private:
  [[nodiscard]] Seconds time_left() const {
    return std::max(*stop_.limit() - stop_.elapsed(), Seconds{0});
  }

  /// With a time limit and no `slice`, the open lots share the time that is left.
  void make_pass(std::optional<Seconds> slice) {
    while (unproved_.size() < most_unproved_solves && !stop_.reached()) {
      const std::vector<Lot> open = open_lots();
      if (open.empty()) {
        return;
      }
      std::optional<Seconds> time;
      if (stop_.limit()) {
        const std::size_t sharing = std::min(open.size(), most_unproved_solves - unproved_.size());
        time = std::min(slice.value_or(time_left() / sharing), time_left());
      }
      solve_for(open.front(), time);
    }
  }

  /// The lots that are worth a solve, the most urgent first.
  [[nodiscard]] std::vector<Lot> open_lots() const {
    std::vector<Lot> open;
    const auto offer = [&](Lot lot, std::int64_t distance) {
      const auto is_near = [&](Lot other) {
        return std::abs(other.pieces() - lot.pieces()) <= distance;
      };
      if (gap_at(lot) > 0 && std::ranges::none_of(unproved_, is_near) &&
          std::ranges::find(open, lot) == open.end()) {
        open.push_back(lot);
      }
    };
    const auto widest_gap_first = [&](std::size_t skipped) {
      const auto rest = open.begin() + static_cast<std::ptrdiff_t>(skipped);
      const auto widest =
          std::ranges::max_element(rest, open.end(), {}, [this](Lot lot) { return gap_at(lot); });
      std::rotate(rest, widest, open.end());
    };
    offer(options_.up_to, 0);
    offer(Lot{1}, 0);

    // Proved crossings settle the lots between them. Failing that, those that were asked for come
    // first, as theirs are the prices that will be read.
    std::size_t earlier = open.size();
    for (const Lot lot : options_.lots) {
      if (!all_proved_ || lot > options_.up_to) {
        offer(lot, 0);
      }
    }
    widest_gap_first(earlier);
    earlier = open.size();
    for (const LotRange& range : curve_.ranges(Lot{1}, options_.up_to)) {
      offer(range.from, range.from.pieces() / near_unproved);
      offer(range.to, range.to.pieces() / near_unproved);
    }
    widest_gap_first(earlier);
    return open;
  }

  [[nodiscard]] double gap_at(Lot lot) const {
    const Cost cost = curve_.cost_at(lot);
    const Cost gap = cost - curve_.bound_at(lot);
    return gap == Cost{} ? 0 : gap.approximate() / cost.approximate();
  }

  Status solve_for(Lot lot, std::optional<Seconds> time) {
    SolveOptions own = options_.solve;
    own.time_limit = time;
    if (curve_.has_plan()) {
      own.start = curve_.plan_at(lot);
    }
    if (own.on_progress) {
      own.on_progress = [this](Progress progress) {
        progress.elapsed = stop_.elapsed();
        options_.solve.on_progress(progress);
      };
    }
    if (options_.on_solve) {
      options_.on_solve(lot);
    }
    model_.lot = lot;
    const Result solved = solve(model_, own);
    ++solves_;
    curve_.add_bound(lot, solved.bound);
    if (solved.has_plan()) {
      curve_.add_plan(solved.plan, lot_cost(model_, solved.plan));
    }
    if (solved.status != Status::optimal) {
      unproved_.push_back(lot);
      all_proved_ = false;
    }
    return solved.status;
  }

  [[nodiscard]] Quote result() const {
    Quote quote{.ranges = curve_.ranges(Lot{1}, options_.up_to), .solves = solves_};
    for (const Lot lot : options_.lots) {
      const auto range = std::ranges::lower_bound(quote.ranges, lot, {}, &LotRange::to);
      quote.lots.push_back(range != quote.ranges.end() ? curve_.only(*range, lot)
                                                       : curve_.ranges(lot, lot).front());
    }
    const auto is_proved = [](const LotRange& range) { return range.status == Status::optimal; };
    const bool proved =
        std::ranges::all_of(quote.ranges, is_proved) && std::ranges::all_of(quote.lots, is_proved);
    quote.status = proved ? Status::optimal : Status::feasible;
    quote.elapsed = stop_.elapsed();
    return quote;
  }

  const QuoteOptions& options_;
  search::Stop stop_;
  Model model_; ///< A copy, whose lot changes.
  CostCurve curve_;
  std::size_t solves_ = 0;
  std::vector<Lot> unproved_; ///< The lots that this pass solved with no proof.
  bool all_proved_ = true;    ///< In both passes.
};

} // namespace

Quote quote(const Model& model, const QuoteOptions& options) {
  Model single = model;
  single.lot = Lot{1};
  validate(single);
  check_lots(single, options);
  return Quoter{std::move(single), options}.run();
}

} // namespace ppl

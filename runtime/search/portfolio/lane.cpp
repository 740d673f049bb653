#include "search/portfolio/lane.hpp"

#include "search/core/portable_math.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

/// The temperatures between which plans take shape, as multiples of what the average step costs
/// beyond the floor. Setups melt over a wide range, and a tour of distinct places over a narrow.
struct Range {
  double hottest = 0;
  double coldest = 0;
};

constexpr Range machining{2.5, 0.1};
constexpr Range travel{4, 0.5};

} // namespace

Lane::Lane(const Problem& problem, const Neighbours* neighbours, Price floor, Random random)
    : problem_{problem}, floor_{floor}, is_travel_{neighbours != nullptr}, random_{random},
      annealer_{problem, neighbours, Random{random_.next()}} {}

Ticks Lane::full_cycle(const Problem& problem) {
  const Ticks size = problem.size() + 1;
  return size * std::clamp<Ticks>(200 * size * size, 200'000, 5'000'000);
}

void Lane::begin_cycle(const Solution& shared_best, Ticks horizon) {
  const Solution& leader = best_.cost < shared_best.cost ? best_ : shared_best;
  progress_ = 0;
  if (trial_length_ == 0) {
    // A plain descent first, or the leader would say nothing about the scale of the costs.
    length_ = trial_length_ = Ticks{15'000} * problem_.size();
    annealer_.restart(leader);
    return;
  }
  const Range& range = is_travel_ ? travel : machining;
  const double scale =
      static_cast<double>(std::max<Price>(leader.cost - floor_, 1)) / problem_.size();
  hottest_ = range.hottest * scale;
  coldest_ = range.coldest * scale;

  const Ticks full = full_cycle(problem_);
  trial_length_ = std::min(4 * trial_length_, full);
  if (full_cycles_ == 0 && trial_length_ < full && trial_length_ < horizon / 10) {
    length_ = trial_length_;
    annealer_.restart(leader);
    return;
  }

  // Choosing the better lane's plan a few times beats one long cycle in each.
  const Ticks cycles_left = std::max<Ticks>(horizon / full, 3 - std::min<Ticks>(full_cycles_, 2));
  length_ = horizon / cycles_left;
  if (full_cycles_++ == 0) {
    annealer_.restart(leader);
  } else if (cycles_left > 4 && random_.chance(0.6)) {
    annealer_.restart(annealer_.current());
  } else {
    // The right warmth differs from part to part, so it is drawn. A cool cycle only polishes: it
    // can be short, and is not worth one of a few.
    const bool plenty = cycles_left > 4;
    const double warmth = geometric(0.7, plenty ? 0.04 : 0.25, random_.unit());
    length_ /= plenty && warmth < 0.2 ? 3 : 1;
    hottest_ *= warmth;
    coldest_ = std::min(coldest_, hottest_ / 4);
    annealer_.restart(leader);
  }
}

/// Most of a cycle goes to the range in which plans take shape, and the rest to a quick freeze.
double Lane::temperature() const {
  constexpr double shaping = 0.8;
  if (hottest_ == 0) {
    return 0;
  }
  return progress_ < shaping
             ? geometric(hottest_, coldest_, progress_ / shaping)
             : geometric(coldest_, coldest_ / 6, (progress_ - shaping) / (1 - shaping));
}

void Lane::advance(const Solution& shared_best, Ticks ticks, Ticks horizon) {
  if (progress_ >= 1) {
    begin_cycle(shared_best, std::max(horizon, ticks));
  }
  const Ticks before = work();
  annealer_.run(temperature(), std::min(ticks, (length_ / 50) + 1));
  // If time runs shorter than was thought, the cooling speeds up to end with it.
  const double left =
      std::min((1 - progress_) * static_cast<double>(length_), static_cast<double>(horizon));
  const auto spent = static_cast<double>(work() - before);
  progress_ = spent >= left ? 1 : progress_ + ((1 - progress_) * spent / left);
  if (annealer_.best().cost < best_.cost) {
    best_ = annealer_.best();
  }
}

} // namespace ppl::search

#include "search/portfolio/lane.hpp"

#include "search/core/portable_math.hpp"
#include "search/core/tune.hpp"

#include <algorithm>

namespace ppl::search {

Lane::Lane(const Problem& problem, const Neighbours* neighbours, Price floor, Random random)
    : problem_{problem}, floor_{floor}, travel_{neighbours != nullptr}, random_{random},
      annealer_{problem, neighbours, Random{random_.next()}} {}

Ticks Lane::full_cycle(const Problem& problem) {
  const Ticks size = problem.size() + 1;
  return TUNE(CYC, 20'000) * size * size;
}

void Lane::begin_cycle(const Solution& shared_best, Ticks horizon) {
  const Solution& leader = best_.cost < shared_best.cost ? best_ : shared_best;
  const double scale =
      static_cast<double>(std::max<Price>(leader.cost - floor_, 1)) / problem_.size();
  const Ticks full = full_cycle(problem_);
  progress_ = 0;
  hottest_ = (travel_ ? TUNE(T0T, 4) : TUNE(T0, 2.5)) * scale;
  coldest_ = (travel_ ? TUNE(T1T, 0.5) : TUNE(T1, 0.15)) * scale;

  if (cycles_++ == 0) {
    length_ = trial_length_ = Ticks{15'000} * problem_.size();
    hottest_ = 0;
    annealer_.restart(leader);
    return;
  }
  trial_length_ = std::min(5 * trial_length_, full);
  const bool is_trial = trial_length_ < full && trial_length_ < horizon / 12;
  length_ = is_trial ? trial_length_ : horizon / std::max<Ticks>(1, horizon / full);
  const bool is_last = length_ > horizon / 2;
  if (!is_trial && did_full_ && (is_last || random_.chance(TUNE(WARM, 0.4)))) {
    // The right warmth differs from part to part, so it is drawn.
    hottest_ *= geometric(TUNE(WH, 0.6), TUNE(WL, 0.05), random_.unit());
    coldest_ = std::min(coldest_, hottest_ / 4);
    length_ = is_last ? length_ : length_ / 2;
    annealer_.restart(leader);
  } else {
    annealer_.restart(is_trial || !did_full_ ? leader : annealer_.best());
    did_full_ = did_full_ || !is_trial;
  }
}

/// Most of a cycle goes to the range in which plans take shape, and the rest to a quick freeze.
double Lane::temperature() const {
  const double shaping = TUNE(SHAPE, 0.8);
  if (hottest_ == 0) {
    return 0;
  }
  return progress_ < shaping
             ? geometric(hottest_, coldest_, progress_ / shaping)
             : geometric(coldest_, coldest_ / TUNE(FRZ, 8), (progress_ - shaping) / (1 - shaping));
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
  if (progress_ >= 1 && TUNE(LOG, 0) > 1)
    fprintf(stderr, "  cycle %d len %.3f hot %.1f best %ld\n", cycles_, length_ / 1e9, hottest_,
            annealer_.best().cost);
}

} // namespace ppl::search

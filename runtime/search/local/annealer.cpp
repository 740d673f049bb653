#include "search/local/annealer.hpp"

#include "search/core/portable_math.hpp"
#include "search/local/graft.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace ppl::search {
namespace {

/// The median price of the plan's changes that have one, or infinite.
Price usual_change(const Problem& problem, const Solution& plan) {
  std::vector<Price> prices;
  prices.reserve(plan.steps.size());
  ModeIndex before = problem.outside();
  for (const ModeIndex step : plan.steps) {
    prices.push_back(
        problem.change(problem.modes[std::exchange(before, step)], problem.modes[step]));
  }
  std::erase(prices, 0);
  if (prices.empty()) {
    return infinite;
  }
  const auto middle = prices.begin() + (std::ssize(prices) / 2);
  std::ranges::nth_element(prices, middle);
  return *middle;
}

} // namespace

Annealer::Annealer(const Problem& problem, const Neighbours* neighbours, Price lower_bound,
                   Random random)
    : problem_{problem}, lower_bound_{lower_bound}, is_tour_{neighbours != nullptr},
      random_{random}, metropolis_{problem, neighbours, Random{random_.next()}} {}

Ticks Annealer::full_cycle(Op operations) {
  using namespace tuning::annealing;
  const Ticks size = operations + 1;
  return size * std::clamp(cycle * size * size, least_cycle, most_cycle);
}

/// With little time, a part of moderate size does better with many short cycles than with a few.
/// Each is another chance at the right order of machines.
Ticks Annealer::cycle_within(Ticks horizon) const {
  using namespace tuning::annealing;
  const Ticks full = full_cycle(problem_.size());
  const double size = problem_.size() / size_for_full_cycles;
  const double shortest = is_tour_ ? 1 : std::clamp(size * size * size, shortest_cycle, 1.0);
  return std::clamp(horizon / wanted_cycles,
                    static_cast<Ticks>(shortest * static_cast<double>(full)), full);
}

void Annealer::begin_cycle(const Solution& shared_best, Ticks horizon) {
  using namespace tuning::annealing;
  const Solution& best = best_.cost < shared_best.cost ? best_ : shared_best;
  assert(best.exists());
  progress_ = 0;
  if (short_length_ == 0) {
    // A plain descent first, or the best plan would say nothing about the scale of the costs.
    length_ = short_length_ = descent * problem_.size();
    metropolis_.restart(best);
    return;
  }
  const double scale =
      static_cast<double>(std::max<Price>(best.cost - lower_bound_, 1)) / problem_.size();
  hottest_ = (is_tour_ ? hottest_tour : hottest) * scale;
  // One huge price that every plan pays would keep the rest from ever cooling.
  coldest_ = std::min((is_tour_ ? coldest_tour : coldest) * scale,
                      static_cast<double>(usual_change(problem_, best)));

  // Short cycles grow until they are full, or would take much of what is left.
  const Ticks full = cycle_within(horizon);
  short_length_ = std::min(cycle_growth * short_length_, full);
  if (full_cycles_ == 0 && short_length_ < full && short_length_ < horizon / 10) {
    length_ = short_length_;
    metropolis_.restart(best);
    return;
  }

  const Ticks wanted = least_cycles - std::min(full_cycles_, least_cycles - 1);
  const Ticks cycles_left =
      std::max(horizon / full, std::clamp<Ticks>(horizon / (full / most_hurry), 1, wanted));
  const bool many = cycles_left > many_cycles;
  length_ = horizon / cycles_left;
  if (full_cycles_++ == 0) {
    metropolis_.restart(best);
  } else if (many && random_.chance(own_plan)) {
    metropolis_.restart(metropolis_.current());
  } else {
    // The right temperature differs from part to part, so it is drawn. A cool cycle only polishes:
    // it can be short, and is not worth one of a few.
    const double reheat =
        geometric(most_reheat, many ? least_reheat_of_many : least_reheat, random_.unit());
    length_ /= many && reheat < polishing_reheat ? 3 : 1;
    hottest_ *= reheat;
    coldest_ = std::min(coldest_, hottest_ / 4);
    metropolis_.restart(best);
  }
}

/// Most of a cycle goes to the range in which plans take shape, and the rest to a quick freeze.
double Annealer::temperature() const {
  using namespace tuning::annealing;
  if (hottest_ == 0) {
    return 0;
  }
  return progress_ < shaping
             ? geometric(hottest_, coldest_, progress_ / shaping)
             : geometric(coldest_, coldest_ / freeze, (progress_ - shaping) / (1 - shaping));
}

void Annealer::advance(const Solution& shared_best, Ticks ticks, Ticks horizon) {
  if (progress_ >= 1) {
    begin_cycle(shared_best, std::max(horizon, ticks));
  }
  const Ticks before = work();
  metropolis_.run(temperature(), std::min(ticks, (length_ / tuning::annealing::temperatures) + 1));
  // If time runs shorter than was thought, the cooling speeds up to end with it.
  const double left =
      std::min((1 - progress_) * static_cast<double>(length_), static_cast<double>(horizon));
  const auto spent = static_cast<double>(work() - before);
  progress_ = spent >= left ? 1 : progress_ + ((1 - progress_) * spent / left);
  if (metropolis_.best().cost < best_.cost) {
    best_ = metropolis_.best();
  }
  if (!is_tour_ && progress_ > tuning::annealing::grafts_from) {
    graft_with(best_.cost < shared_best.cost ? best_ : shared_best);
  }
}

/// A plan that is worse as a whole often has a part that is better.
void Annealer::graft_with(const Solution& best) {
  const auto grafted = [&](Solution plan, const Solution& donor) {
    for (const Field level : {&PricedMode::machine, &PricedMode::clamping}) {
      plan = graft(problem_, plan, donor, level, grafting_);
    }
    return plan;
  };
  const bool is_cold = progress_ >= 1;
  Solution child = grafted(best, is_cold ? metropolis_.best() : metropolis_.current());
  if (is_cold) {
    child = std::ranges::min(child, grafted(metropolis_.best(), best), {}, &Solution::cost);
  }
  if (child.cost < best.cost) {
    best_ = std::move(child);
  }
}

} // namespace ppl::search

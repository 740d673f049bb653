#include "search/local/annealer.hpp"

#include "search/core/portable_math.hpp"
#include "search/local/best_modes.hpp"
#include "search/local/moves.hpp"

#include <algorithm>

namespace ppl::search {

Annealer::Annealer(const Problem& problem, const Neighbours* neighbours, Random random)
    : bench_{problem, random}, turns_{{ruin_stretches, 3}, {ruin_family, 1}} {
  bench_.neighbours = neighbours;
  if (neighbours != nullptr) {
    // An exchange keeps the modes, so it does less where there are modes to choose.
    const bool single_modes = problem.modes.size() < 2 * problem.size();
    turns_.insert(
        turns_.end(),
        {{exchange_stretches, single_modes ? 20.0 : 4.0}, {shift_stretch, 2}, {move_run, 1}});
  } else {
    turns_.insert(turns_.end(), {{shift_stretch, 0.5}, {move_run, 3}});
  }
  if (neighbours == nullptr || problem.clampings > problem.machines) {
    turns_.insert(turns_.end(),
                  {{close_setup, 4}, {open_setup, 4}, {convert_setup, 1.5}, {change_tool, 0.4}});
  }
  if (!problem.rules.choices.empty()) {
    turns_.push_back({change_route, 1});
  }
}

void Annealer::restart(const Solution& solution) {
  bench_.sequence.load(solution);
  best_ = solution;
}

// Drawing the threshold first lets a move give up as soon as it is out of reach.
void Annealer::try_move(const Turn& turn, double temperature) {
  Sequence& sequence = bench_.sequence;
  const Price before = sequence.cost();
  const double allowance = -temperature * portable_log(1 - bench_.random.unit());
  bench_.threshold = before + static_cast<Price>(std::clamp(allowance, 0.0, 0x1p59));
  turn.move(bench_);
  if (!bench_.complete()) {
    sequence.roll_back();
  } else if (before < best_.cost && sequence.cost() > before) {
    // A best plan is copied only when the chain would leave it, not at every step of a descent.
    sequence.roll_back();
    keep_if_best();
  } else {
    sequence.commit();
  }
}

void Annealer::keep_if_best() {
  if (bench_.sequence.cost() < best_.cost) {
    best_ = current();
  }
}

/// No move changes the modes of many steps at once, and a shortest path does.
void Annealer::choose_best_modes() {
  constexpr Ticks pause = 30;
  const Ticks before = work();
  Ticks ticks = 0;
  const Solution better = best_modes(bench_.problem, order_of(bench_.problem, current()), ticks);
  if (better.cost < bench_.sequence.cost()) {
    bench_.sequence.load(better);
  }
  bench_.spend(ticks);
  next_mode_review_ = work() + (pause * (work() - before));
}

void Annealer::run(double temperature, Ticks ticks) {
  for (const Ticks end = work() + ticks; work() < end;) {
    Turn& turn = *std::ranges::min_element(turns_, {}, &Turn::used);
    const Ticks before = work();
    for (int repeat = 0; repeat < 4 && work() < end; ++repeat) {
      try_move(turn, temperature);
    }
    turn.used += static_cast<double>(work() - before) / turn.share;
    if (work() >= next_mode_review_) {
      choose_best_modes();
    }
  }
  keep_if_best();
}

} // namespace ppl::search

#include "search/local/annealer.hpp"

#include "search/core/portable_math.hpp"
#include "search/core/tune.hpp"
#include "search/local/best_modes.hpp"
#include "search/local/moves.hpp"

#include <algorithm>

namespace ppl::search {

Annealer::Annealer(const Problem& problem, const Neighbours* neighbours, Random random)
    : bench_{problem, random} {
  bench_.neighbours = neighbours;
  const bool travel = neighbours != nullptr;
  turns_ = {
      {ruin_stretches, TUNE(W0, 3)},
      {ruin_family, TUNE(W1, 1)},
      {close_setup, travel ? 0 : TUNE(W2, 4)},
      {open_setup, travel ? 0 : TUNE(W3, 4)},
      {convert_setup, travel ? 0 : TUNE(W4, 1.5)},
      {change_tool, travel ? 0 : TUNE(W5, 0.4)},
      {change_route, problem.rules.choices.empty() ? 0 : TUNE(W6, 1)},
      {move_run, travel ? TUNE(W7T, 1) : TUNE(W7, 3)},
      {shift_stretch, travel ? TUNE(W8T, 2) : TUNE(W8, 0.5)},
      {exchange_stretches,
       travel ? (problem.modes.size() < 2 * problem.size() ? TUNE(W9, 20) : TUNE(W9G, 4)) : 0}};
  std::erase_if(turns_, [](const Turn& turn) { return turn.share == 0; });
}

void Annealer::restart(const Solution& solution) {
  bench_.sequence.load(solution);
  best_ = solution;
}

void Annealer::try_move(Turn& turn, double temperature) {
  const Ticks before = work();
  const Price old = bench_.sequence.cost();
  const double allowance = -temperature * portable_log(1 - bench_.random.unit());
  bench_.threshold = old + static_cast<Price>(std::max(allowance, 0.0));
  turn.move(bench_);
  if (bench_.complete()) {
    bench_.sequence.commit();
  } else {
    bench_.sequence.roll_back();
  }
  if (bench_.sequence.cost() < best_.cost) {
    turn.best += best_.cost - bench_.sequence.cost();
    best_ = bench_.sequence.solution();
  }
  turn.owed -= static_cast<double>(work() - before) / turn.share;
  turn.tries++;
  turn.changed += old != bench_.sequence.cost();
  turn.gain += std::max<Price>(0, old - bench_.sequence.cost());
  turn.ticks += work() - before;
}

/// No move changes the modes of many steps at once, and a shortest path does.
void Annealer::choose_best_modes() {
  const Ticks before = work();
  Ticks ticks = 0;
  const Solution better = best_modes(bench_.problem, order_of(bench_.problem, current()), ticks);
  if (better.cost < current_cost()) {
    bench_.sequence.load(better);
    best_ = better.cost < best_.cost ? better : best_;
  }
  bench_.spend(ticks);
  next_mode_review_ = work() + (TUNE(VIT, 30) * (work() - before));
}

void Annealer::run(double temperature, Ticks ticks) {
  for (const Ticks end = work() + ticks; work() < end;) {
    Turn& turn = *std::ranges::max_element(turns_, {}, &Turn::owed);
    for (int repeat = 0; repeat < 4; ++repeat) {
      try_move(turn, temperature);
    }
    if (work() >= next_mode_review_) {
      choose_best_modes();
    }
  }
}

} // namespace ppl::search

#include "search/local/metropolis.hpp"

#include "search/core/portable_math.hpp"
#include "search/local/best_modes.hpp"
#include "search/local/moves.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {

Metropolis::Metropolis(const Problem& problem, const Neighbours* neighbours, Random random)
    : editor_{problem, random} {
  namespace weights = tuning::weights;
  editor_.neighbours = neighbours;
  const bool tour = neighbours != nullptr;
  const bool has_setups = !tour || problem.clampings > problem.machines;
  const bool single_modes = problem.modes.size() < 2 * problem.size();
  const double exchange = single_modes ? weights::exchange : weights::exchange_with_modes;
  moves_ = {{ruin_segments, weights::ruin_segments},
            {ruin_related, weights::ruin_related},
            {exchange_segments, tour ? exchange : 0},
            {shift_segment, tour ? weights::shift_segment_in_tour : weights::shift_segment},
            {move_run, tour ? weights::move_run_in_tour : weights::move_run},
            {close_setup, has_setups ? weights::close_setup : 0},
            {open_setup, has_setups ? weights::open_setup : 0},
            {convert_setup, has_setups ? weights::convert_setup : 0},
            {split_setup, has_setups ? weights::split_setup : 0},
            {change_tool, has_setups ? weights::change_tool : 0},
            {change_route, problem.rules.routes.choices.empty() ? 0 : weights::change_route}};
  std::erase_if(moves_, [](const Move& move) { return move.weight == 0; });
}

void Metropolis::restart(const Solution& solution) {
  editor_.sequence.load(solution);
  best_ = solution;
}

// Drawing the threshold first lets a move give up as soon as it is out of reach.
void Metropolis::try_move(const Move& move, double temperature) {
  Sequence& sequence = editor_.sequence;
  const Price before = sequence.cost();
  const double allowance = -temperature * portable_log(1 - editor_.random.unit());
  editor_.threshold = before + static_cast<Price>(std::clamp(allowance, 0.0, 0x1p59));
  move.apply(editor_);
  if (!editor_.complete()) {
    sequence.roll_back();
  } else if (before < best_.cost && sequence.cost() > before) {
    // A best plan is copied only when the search would leave it, not at every step of a descent.
    sequence.roll_back();
    keep_if_best();
  } else {
    sequence.commit();
  }
}

void Metropolis::keep_if_best() {
  if (editor_.sequence.cost() < best_.cost) {
    best_ = current();
  }
}

/// No move changes the modes of many steps at once, and a shortest path does.
void Metropolis::choose_best_modes() {
  const Ticks before = work();
  Ticks ticks = 0;
  const Solution better = best_modes(editor_.problem, order_of(editor_.problem, current()), ticks);
  assert(better.cost <= editor_.sequence.cost());
  if (better.cost < editor_.sequence.cost()) {
    editor_.sequence.load(better);
  }
  editor_.sequence.spend(ticks);
  next_mode_review_ = work() + (tuning::annealing::mode_review_pause * (work() - before));
}

void Metropolis::run(double temperature, Ticks ticks) {
  for (const Ticks end = work() + ticks; work() < end;) {
    Move& move = *std::ranges::min_element(moves_, {}, &Move::used);
    const Ticks before = work();
    for (int repeat = 0; repeat < tuning::annealing::tries_in_a_row && work() < end; ++repeat) {
      try_move(move, temperature);
    }
    move.used += static_cast<double>(work() - before) / move.weight;
    if (work() >= next_mode_review_) {
      choose_best_modes();
    }
  }
  keep_if_best();
}

} // namespace ppl::search

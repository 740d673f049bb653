// Moves that carry a stretch of steps elsewhere, with their modes.
#include "search/local/moves.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

bool contains(const Sequence& sequence, Stretch stretch, Op op) {
  return sequence[stretch.first].rank <= sequence[op].rank &&
         sequence[op].rank <= sequence[stretch.last].rank;
}

/// Takes the stretch out, and leaves its modes in the scratch list.
void lift(Workbench& bench, Stretch stretch) {
  bench.scratch_modes.clear();
  for (Op op = stretch.first; op != bench.sequence[stretch.last].next;
       op = bench.sequence[op].next) {
    bench.scratch_modes.push_back(bench.sequence[op].index);
  }
  bench.take_out(stretch);
}

void set_down(Workbench& bench, Op after) {
  for (const ModeIndex mode : bench.scratch_modes) {
    bench.sequence.insert(mode, after);
    after = bench.problem.modes[mode].op;
  }
}

/// A run at a random level, now and then with the runs that follow it.
Stretch random_runs(Workbench& bench, Op op, Level level) {
  Stretch stretch = bench.run_around(op, level);
  while (bench.random.chance(0.3) && !bench.sequence.is_end(bench.sequence[stretch.last].next)) {
    stretch.last = bench.run_around(bench.sequence[stretch.last].next, level).last;
  }
  return stretch;
}

/// What moving the stretch adds at its new place.
Price price_between(const Workbench& bench, Stretch stretch, Op after) {
  const Sequence& sequence = bench.sequence;
  const Sequence::Node& right = sequence[sequence[after].next];
  return bench.problem.change(sequence[after].mode, sequence[stretch.first].mode) +
         bench.problem.change(sequence[stretch.last].mode, right.mode) - right.link;
}

/// What it saves at its old one.
Price saving(const Workbench& bench, Stretch stretch) {
  const Sequence::Node& first = bench.sequence[stretch.first];
  const Sequence::Node& right = bench.sequence[bench.sequence[stretch.last].next];
  return first.link + right.link -
         bench.problem.change(bench.sequence[first.previous].mode, right.mode);
}

Window window_of(Workbench& bench, Stretch stretch) {
  const Sequence& sequence = bench.sequence;
  Window window{sequence.head(), sequence.tail()};
  const Sequence::Rank first = sequence[stretch.first].rank;
  const Sequence::Rank last = sequence[stretch.last].rank;
  for (Op op = stretch.first; sequence[op].rank <= last; op = sequence[op].next) {
    const Rules::Links& links = bench.problem.rules.ops[op];
    for (const Op other : links.predecessors) {
      const Sequence::Rank rank = sequence[other].rank;
      if (sequence.is_placed(other) && rank < first && rank > sequence[window.first].rank) {
        window.first = other;
      }
    }
    for (const Op other : links.successors) {
      const Sequence::Rank rank = sequence[other].rank;
      if (sequence.is_placed(other) && rank > last && rank < sequence[window.last].rank) {
        window.last = other;
      }
    }
    bench.spend(10 + (2 * (links.predecessors.size() + links.successors.size())));
  }
  return window;
}

} // namespace

void move_run(Workbench& bench) {
  const Sequence& sequence = bench.sequence;
  const Op op = bench.step_of_random_setup();
  const Level level = bench.random_level(op);
  const Stretch stretch = random_runs(bench, op, level);
  const Price saved = saving(bench, stretch);

  const PricedMode& own = sequence[op].mode;
  const Ops& alike = level == &PricedMode::station ? sequence.with_tooling(own.tooling)
                                                   : sequence.in_clamping(own.clamping);

  // Of a few places, the first where the changes alone would pay.
  Op after = no_index;
  for (int attempt = 0; attempt < 6 && after == no_index; ++attempt) {
    const Op target =
        bench.random.chance(0.3) ? bench.random.pick(alike) : bench.step_of_random_setup();
    const Stretch run =
        bench.run_around(target, level == &PricedMode::station ? level : &PricedMode::clamping);
    const Op gap = bench.random.chance(0.5) ? run.last : sequence[run.first].previous;
    if (!contains(sequence, stretch, gap) && sequence[gap].next != stretch.first &&
        sequence.cost() - saved + price_between(bench, stretch, gap) <= bench.threshold) {
      after = gap;
    }
  }
  if (after == no_index) {
    return;
  }

  lift(bench, stretch);
  if (bench.random.chance(0.5)) {
    set_down(bench, after);
    for (const ModeIndex mode : bench.scratch_modes) {
      bench.clear_way_for(bench.problem.modes[mode].op);
    }
    return;
  }
  // Otherwise only those steps move that can, and the rest find new homes.
  for (const ModeIndex mode : bench.scratch_modes) {
    const Op moved = bench.problem.modes[mode].op;
    const Window window = bench.inserter.window(moved);
    if (sequence[window.first].rank <= sequence[after].rank &&
        sequence[after].rank < sequence[window.last].rank) {
      bench.sequence.insert(mode, std::exchange(after, moved));
    }
  }
}

void shift_stretch(Workbench& bench) {
  const Sequence& sequence = bench.sequence;
  const Op op = bench.random_step();
  Stretch stretch = random_runs(
      bench, op, bench.random.chance(0.5) ? &PricedMode::station : &PricedMode::clamping);
  if (stretch.first == stretch.last) {
    for (int more = bench.random.below(bench.random.between(1, 16));
         more > 0 && !sequence.is_end(sequence[stretch.last].next); --more) {
      stretch.last = sequence[stretch.last].next;
    }
  }
  const Window window = window_of(bench, stretch);
  const Price limit = bench.threshold - sequence.cost() + saving(bench, stretch);
  Op chosen = no_index;
  Index seen = 0;
  for (Op after = window.first; after != window.last; after = sequence[after].next) {
    if (sequence[after].next == stretch.first) {
      after = stretch.last;
      continue;
    }
    if (price_between(bench, stretch, after) <= limit && bench.random.below(++seen) == 0) {
      chosen = after;
    }
    bench.spend(4);
  }
  if (chosen != no_index) {
    lift(bench, stretch);
    set_down(bench, chosen);
  }
}

} // namespace ppl::search

// Moves that force one step onto other resources, so that others can follow it there.
#include "search/local/moves.hpp"

#include <algorithm>
#include <limits>

namespace ppl::search {
namespace {

bool lies_in(const Sequence& sequence, Window window, Op step) {
  return sequence[window.first].rank < sequence[step].rank &&
         sequence[step].rank < sequence[window.last].rank;
}

/// Whether the step pays for a setup that only one or two others share.
bool is_lonely(const Sequence& sequence, Op op) {
  const Sequence::Node& node = sequence[op];
  const auto outside = [&](Op other) {
    return sequence[other].mode.clamping != node.mode.clamping;
  };
  return (outside(node.previous) || outside(sequence[node.previous].previous)) &&
         (outside(node.next) || outside(sequence[node.next].next));
}

/// Takes out steps that might be cheaper in the new setup of `anchor`.
void invite(Workbench& bench, Op anchor, int most) {
  const Sequence& sequence = bench.sequence;
  const std::vector<ModeIndex>& modes = bench.modes_in(sequence[anchor].mode.clamping);
  const double with_relatives = bench.random.chance(0.5) ? 0 : 0.5 * bench.random.unit();
  std::size_t at = bench.random.below(modes.size());
  for (std::size_t left = modes.size(); left > 0 && most > 0; --left) {
    const PricedMode& mode = bench.problem.modes[modes[at]];
    at = at + 1 == modes.size() ? 0 : at + 1;
    bench.spend(8);
    if (mode.op == anchor || !sequence.is_placed(mode.op) ||
        (mode.cost >= sequence[mode.op].mode.cost && !is_lonely(sequence, mode.op))) {
      continue;
    }
    if (lies_in(sequence, bench.inserter.window(mode.op), anchor)) {
      bench.take_out(mode.op);
      --most;
    } else if (bench.random.chance(with_relatives)) {
      bench.take_out(mode.op);
      bench.force(bench.problem.index_of(mode), anchor);
      most -= 2;
      if (!sequence.is_placed(anchor)) {
        return;
      }
    }
  }
}

/// A gap between setups, by choice beside the same machine and within the window.
Op gap_for_setup(Workbench& bench, const PricedMode& mode) {
  const Sequence& sequence = bench.sequence;
  const Window window = bench.inserter.window(mode.op);
  const bool anywhere = bench.random.chance(0.2);
  const Op last = anywhere ? sequence.tail() : window.last;
  const auto noise = static_cast<double>(mode.setup + 1) * (bench.random.chance(0.2) ? 4 : 0.5);
  Op best = window.first;
  double least = std::numeric_limits<double>::infinity();
  for (Op after = anywhere ? sequence.head() : window.first; after != last;
       after = sequence[after].next) {
    const Index left = sequence[after].mode.clamping;
    const Index right = sequence[sequence[after].next].mode.clamping;
    bench.spend(2);
    if (left != right && left != mode.clamping && right != mode.clamping) {
      const double price = static_cast<double>(sequence.insertion_price(mode, after)) +
                           (noise * bench.random.unit());
      best = price < least ? after : best;
      least = std::min(least, price);
      bench.spend(15);
    }
  }
  return best;
}

} // namespace

void open_setup(Workbench& bench) {
  const Op op = bench.random.chance(0.3) ? bench.step_of_random_setup() : bench.random_step();
  const auto modes = bench.problem.modes_of(op);
  const PricedMode& mode =
      modes[std::min(bench.random.below(modes.size()), bench.random.below(modes.size()))];
  bench.take_out(op);
  bench.force(bench.problem.index_of(mode), gap_for_setup(bench, mode));
  invite(bench, op, 24);
}

void convert_setup(Workbench& bench) {
  const Sequence& sequence = bench.sequence;
  const Op op = bench.step_of_random_setup();
  const PricedMode& mode = bench.random.pick(bench.problem.modes_of(op));
  if (mode.clamping == sequence[op].mode.clamping) {
    return;
  }
  const bool whole_visit = mode.machine != sequence[op].mode.machine && bench.random.chance(0.2);
  const Stretch run =
      bench.run_around(op, whole_visit ? &PricedMode::machine : &PricedMode::clamping);
  const Op before = sequence[run.first].previous;
  bench.take_out(run);
  const bool stays = whole_visit || bench.random.chance(0.4);
  bench.force(bench.problem.index_of(mode), stays ? before : gap_for_setup(bench, mode));
  invite(bench, op, 12);
}

void change_tool(Workbench& bench) {
  const Sequence& sequence = bench.sequence;
  const Op op = bench.random_step();
  const PricedMode old = sequence[op].mode;
  const auto mode_with = [&](Op other, auto wanted) {
    bench.scratch_modes.clear();
    for (const PricedMode& mode : bench.problem.modes_of(other)) {
      if (mode.clamping == old.clamping && wanted(mode)) {
        bench.scratch_modes.push_back(bench.problem.index_of(mode));
      }
      bench.spend(2);
    }
    return !bench.scratch_modes.empty();
  };
  if (!mode_with(op, [&](const PricedMode& mode) { return mode.tooling != old.tooling; })) {
    return;
  }
  const ModeIndex chosen = bench.random.pick(bench.scratch_modes);
  const Index tooling = bench.problem.modes[chosen].tooling;
  const Stretch run = bench.run_around(op, &PricedMode::clamping);
  for (Op other = run.first, end = sequence[run.last].next; other != end;) {
    const Op current = std::exchange(other, sequence[other].next);
    if (current != op &&
        mode_with(current, [&](const PricedMode& mode) { return mode.tooling == tooling; })) {
      bench.take_out(current);
    }
  }
  const Op before = sequence[op].previous;
  bench.take_out(op);
  bench.sequence.insert(chosen, before);
}

} // namespace ppl::search

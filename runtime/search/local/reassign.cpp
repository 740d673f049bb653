// Moves that force one step onto other resources, so that others can follow it there.
#include "search/local/moves.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <limits>

namespace ppl::search {
namespace {

/// Whether the step pays for a setup that only one or two others share.
bool is_in_short_run(const Sequence& sequence, Op op) {
  const Sequence::Node& node = sequence[op];
  const auto outside = [&](Op other) {
    return sequence[other].mode.clamping != node.mode.clamping;
  };
  return (outside(node.previous) || outside(sequence[node.previous].previous)) &&
         (outside(node.next) || outside(sequence[node.next].next));
}

/// Takes out steps that might be cheaper in the new setup of `anchor`. One that the order keeps
/// from there may be forced, which counts double.
void draw_steps_to(PlanEditor& editor, Op anchor, int most) {
  Sequence& sequence = editor.sequence;
  const std::vector<ModeIndex>& modes = editor.modes_in(sequence[anchor].mode.clamping);
  const double with_relatives = editor.random.chance(0.5) ? 0 : 0.5 * editor.random.unit();
  std::size_t at = editor.random.below(modes.size());
  for (std::size_t left = modes.size(); left > 0 && most > 0; --left) {
    const PricedMode& mode = editor.problem.modes[modes[at]];
    at = at + 1 == modes.size() ? 0 : at + 1;
    sequence.spend(8);
    if (mode.op == anchor || !sequence.is_placed(mode.op) ||
        (mode.cost >= sequence[mode.op].mode.cost && !is_in_short_run(sequence, mode.op))) {
      continue;
    }
    const Window window = editor.order.window(mode.op);
    if (sequence.lies_between(window.first, anchor, window.last)) {
      sequence.take_out(mode.op);
      --most;
    } else if (editor.random.chance(with_relatives)) {
      sequence.take_out(mode.op);
      editor.force(editor.problem.index_of(mode), anchor);
      most -= 2;
      if (!sequence.is_placed(anchor)) {
        return;
      }
    }
  }
}

/// The gap between two other setups where the step is cheapest, give or take some noise.
Op gap_for_setup(PlanEditor& editor, const PricedMode& mode) {
  Sequence& sequence = editor.sequence;
  Window window = editor.window(mode);
  if (sequence.has_fixtures() && sequence.is_empty(window)) {
    window = editor.order.window(mode.op);
  }
  const bool anywhere = editor.random.chance(tuning::moves::gap_anywhere);
  const auto noise = static_cast<double>(mode.setup + 1) *
                     (editor.random.chance(tuning::moves::gap_wild) ? tuning::moves::gap_wild_noise
                                                                    : tuning::moves::gap_noise);
  Op best = window.first;
  double least = std::numeric_limits<double>::infinity();
  sequence.for_each_run_end(
      anywhere ? Window{sequence.head(), sequence.tail()} : window, editor.random, [&](Op after) {
        if (sequence[after].mode.clamping != mode.clamping &&
            sequence[sequence[after].next].mode.clamping != mode.clamping) {
          const double price = static_cast<double>(sequence.insertion_price(mode, after)) +
                               (noise * editor.random.unit());
          best = price < least ? after : best;
          least = std::min(least, price);
          sequence.spend(15);
        }
      });
  return best;
}

} // namespace

void open_setup(PlanEditor& editor) {
  const Op op = editor.random.chance(tuning::moves::open_by_setup) ? editor.step_of_random_setup()
                                                                   : editor.random_step();
  const auto modes = editor.problem.modes_of(op);
  // The lesser of two draws favours the cheap modes.
  const PricedMode& mode =
      modes[std::min(editor.random.below(modes.size()), editor.random.below(modes.size()))];
  editor.sequence.take_out(op);
  editor.force(editor.problem.index_of(mode), gap_for_setup(editor, mode));
  draw_steps_to(editor, op, tuning::moves::drawn_to_opened);
}

void convert_setup(PlanEditor& editor) {
  Sequence& sequence = editor.sequence;
  const Op op = editor.step_of_random_setup();
  const PricedMode& mode = editor.random.pick(editor.problem.modes_of(op));
  if (mode.clamping == sequence[op].mode.clamping) {
    return;
  }
  const bool whole_visit =
      mode.machine != sequence[op].mode.machine && editor.random.chance(tuning::moves::whole_visit);
  const Segment run =
      sequence.run_around(op, whole_visit ? &PricedMode::machine : &PricedMode::clamping);
  const Op before = sequence[run.first].previous;
  sequence.take_out(run);
  const bool stays = whole_visit || editor.random.chance(tuning::moves::convert_in_place);
  editor.force(editor.problem.index_of(mode), stays ? before : gap_for_setup(editor, mode));
  draw_steps_to(editor, op, tuning::moves::drawn_to_converted);
}

// Greedy insertion would start the setups that are cheapest for one step, whatever the rest then
// pay.
void split_setup(PlanEditor& editor) {
  Sequence& sequence = editor.sequence;
  const Op seed = editor.random_step();
  const Index closed = sequence[seed].mode.clamping;
  const Index machine = editor.random.pick(editor.problem.modes_of(seed)).machine;
  const Segment run = sequence.run_around(seed, &PricedMode::clamping);
  Op after = sequence[run.first].previous;
  sequence.take_out(run);
  for (const Op op : Ops{sequence.pending()}) {
    const std::span modes = editor.problem.modes_of(op);
    const auto is_there = [&](const PricedMode& mode) {
      return mode.machine == machine && mode.clamping != closed;
    };
    const auto is_started = [&](const PricedMode& mode) {
      return is_there(mode) && !sequence.in_clamping(mode.clamping).empty();
    };
    const auto cheapest = std::ranges::find_if(modes, is_there);
    if (cheapest != modes.end() && sequence.is_needed(op) &&
        std::ranges::none_of(modes, is_started)) {
      editor.force(editor.problem.index_of(*cheapest), std::exchange(after, op));
    }
    sequence.spend(3 * modes.size());
  }
}

void change_tool(PlanEditor& editor) {
  Sequence& sequence = editor.sequence;
  const Op op = editor.random_step();
  const PricedMode old = sequence[op].mode;
  const auto mode_with = [&](Op other, auto wanted) {
    editor.scratch_modes.clear();
    for (const PricedMode& mode : editor.problem.modes_of(other)) {
      if (mode.clamping == old.clamping && wanted(mode)) {
        editor.scratch_modes.push_back(editor.problem.index_of(mode));
      }
      sequence.spend(2);
    }
    return !editor.scratch_modes.empty();
  };
  if (!mode_with(op, [&](const PricedMode& mode) { return mode.tooling != old.tooling; })) {
    return;
  }
  const ModeIndex chosen = editor.random.pick(editor.scratch_modes);
  const Index tooling = editor.problem.modes[chosen].tooling;
  const Segment run = sequence.run_around(op, &PricedMode::clamping);
  for (Op other = run.first, end = sequence[run.last].next; other != end;) {
    const Op current = std::exchange(other, sequence[other].next);
    if (current != op &&
        mode_with(current, [&](const PricedMode& mode) { return mode.tooling == tooling; })) {
      sequence.take_out(current);
    }
  }
  const Op before = sequence[op].previous;
  sequence.take_out(op);
  sequence.insert(chosen, before);
}

} // namespace ppl::search

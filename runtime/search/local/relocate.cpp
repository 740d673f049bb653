// Moves that carry a segment of steps elsewhere, with their modes.
#include "search/local/moves.hpp"
#include "search/tuning.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

bool contains(const Sequence& sequence, Segment segment, Op op) {
  return !sequence.is_before(op, segment.first) && !sequence.is_before(segment.last, op);
}

/// Takes the segment out, and leaves its modes in the scratch list.
void cut_segment(PlanEditor& editor, Segment segment) {
  Sequence& sequence = editor.sequence;
  editor.scratch_modes.clear();
  for (Op op = segment.first; op != sequence[segment.last].next; op = sequence[op].next) {
    editor.scratch_modes.push_back(sequence[op].index);
  }
  sequence.take_out(segment);
}

void paste_segment(PlanEditor& editor, Op after) {
  for (const ModeIndex mode : editor.scratch_modes) {
    editor.sequence.insert(mode, after);
    after = editor.problem.modes[mode].op;
  }
}

/// A run at a random level, now and then with the runs that follow it.
Segment random_runs(PlanEditor& editor, Op op, Field level) {
  Segment segment = editor.sequence.run_around(op, level);
  while (editor.random.chance(tuning::moves::next_run_too) &&
         !editor.sequence.is_end(editor.sequence[segment.last].next)) {
    segment.last = editor.sequence.run_around(editor.sequence[segment.last].next, level).last;
  }
  return segment;
}

/// What moving the segment adds at its new place.
[[gnu::always_inline]] inline Price price_between(const PlanEditor& editor, Segment segment,
                                                  Op after) {
  const Sequence& sequence = editor.sequence;
  const Sequence::Node& right = sequence[sequence[after].next];
  return editor.problem.change(sequence[after].mode, sequence[segment.first].mode) +
         editor.problem.change(sequence[segment.last].mode, right.mode) - right.link;
}

/// What it saves at its old one.
Price saving(const PlanEditor& editor, Segment segment) {
  const Sequence::Node& first = editor.sequence[segment.first];
  const Sequence::Node& right = editor.sequence[editor.sequence[segment.last].next];
  return first.link + right.link -
         editor.problem.change(editor.sequence[first.previous].mode, right.mode);
}

} // namespace

void move_run(PlanEditor& editor) {
  Sequence& sequence = editor.sequence;
  const Op op = editor.step_of_random_setup();
  const Field level = editor.random_level(op);
  const Segment segment = random_runs(editor, op, level);
  const Price saved = saving(editor, segment);

  const PricedMode& own = sequence[op].mode;
  const Ops& alike = level == &PricedMode::station ? sequence.with_tool_of(own)
                                                   : sequence.in_clamping(own.clamping);

  // Of a few places, the first where the changes alone would pay.
  Op after = no_index;
  for (int attempt = 0; attempt < tuning::moves::places_for_run && after == no_index; ++attempt) {
    const Op target = editor.random.chance(tuning::moves::beside_like_run)
                          ? editor.random.pick(alike)
                          : editor.step_of_random_setup();
    const Segment run =
        sequence.run_around(target, level == &PricedMode::station ? level : &PricedMode::clamping);
    const Op gap = editor.random.chance(0.5) ? run.last : sequence[run.first].previous;
    if (!contains(sequence, segment, gap) && sequence[gap].next != segment.first &&
        sequence.cost() - saved + price_between(editor, segment, gap) <= editor.threshold) {
      after = gap;
    }
  }
  if (after == no_index) {
    return;
  }

  cut_segment(editor, segment);
  if (editor.random.chance(0.5)) {
    paste_segment(editor, after);
    for (const ModeIndex mode : editor.scratch_modes) {
      editor.clear_way_for(editor.problem.modes[mode].op);
    }
    return;
  }
  // Otherwise only those steps move that can, and the rest are left to insertion.
  for (const ModeIndex mode : editor.scratch_modes) {
    const Op moved = editor.problem.modes[mode].op;
    const Window window = editor.window(editor.problem.modes[mode]);
    if (!sequence.is_before(after, window.first) && sequence.is_before(after, window.last)) {
      sequence.insert(mode, std::exchange(after, moved));
    }
  }
}

void shift_segment(PlanEditor& editor) {
  Sequence& sequence = editor.sequence;
  const Op op = editor.random_step();
  Segment segment = random_runs(
      editor, op, editor.random.chance(0.5) ? &PricedMode::station : &PricedMode::clamping);
  if (segment.first == segment.last) {
    for (int more = editor.random.below(editor.random.between(1, tuning::moves::shifted_length));
         more > 0 && !sequence.is_end(sequence[segment.last].next); --more) {
      segment.last = sequence[segment.last].next;
    }
  }
  const Window window = editor.order.window(segment);
  const Price limit = editor.threshold - sequence.cost() + saving(editor, segment);
  // Each place within the limit is equally likely.
  Op chosen = no_index;
  Index seen = 0;
  const auto consider = [&](Op after) {
    if (price_between(editor, segment, after) <= limit && editor.random.below(++seen) == 0) {
      chosen = after;
    }
    sequence.spend(4);
  };
  for (const Window side : {Window{window.first, sequence[segment.first].previous},
                            Window{sequence[segment.last].next, window.last}}) {
    if (!sequence.is_long()) {
      for (Op after = side.first; after != side.last; after = sequence[after].next) {
        consider(after);
      }
      continue;
    }
    sequence.for_each_run_end(side, editor.random, consider);
    for (const Op after : sequence.with_tool_of(sequence[segment.first].mode)) {
      if (sequence.lies_between(side.first, after, side.last)) {
        consider(after);
      }
      sequence.spend(3);
    }
  }
  if (chosen != no_index) {
    cut_segment(editor, segment);
    paste_segment(editor, chosen);
  }
}

} // namespace ppl::search

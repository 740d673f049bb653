// Moves that only take steps out, and leave the rest to greedy insertion.
#include "search/local/moves.hpp"
#include "search/tuning.hpp"

namespace ppl::search {
namespace {

/// A placed step where `op` might go instead, or one that holds it back.
Op related_step(PlanEditor& editor, Op op) {
  const HardOrder& order = editor.problem.rules.order;
  const PricedMode& mode = editor.random.pick(editor.problem.modes_of(op));
  const Ops* candidates = &editor.sequence.in_clamping(mode.clamping);
  if (const int way = editor.random.below(4); way == 0) {
    candidates = editor.random.chance(0.5) ? &order.predecessors[op] : &order.successors[op];
  } else if (way == 1) {
    candidates = &editor.sequence.with_tool_of(mode);
  }
  return candidates->empty() ? editor.random.below(editor.problem.size())
                             : editor.random.pick(*candidates);
}

void take_out_segment_around(PlanEditor& editor, Op op, int length) {
  Sequence& sequence = editor.sequence;
  Segment segment{op, op};
  for (int grown = 1; grown < length; ++grown) {
    const bool backward = editor.random.chance(0.5);
    const Op more = backward ? sequence[segment.first].previous : sequence[segment.last].next;
    if (!sequence.is_end(more)) {
      (backward ? segment.first : segment.last) = more;
    }
  }
  sequence.take_out(segment);
}

} // namespace

void ruin_segments(PlanEditor& editor) {
  Op op = editor.random_step();
  const int longest = editor.random.between(1, tuning::moves::ruined_length);
  for (int left = editor.random.between(1, tuning::moves::ruined_segments); left > 0; --left) {
    if (editor.sequence.is_placed(op)) {
      take_out_segment_around(editor, op, editor.random.between(1, longest));
    }
    op = related_step(editor, editor.random.pick(editor.sequence.pending()));
  }
}

void ruin_related(PlanEditor& editor) {
  Sequence& sequence = editor.sequence;
  const Rules& rules = editor.problem.rules;
  const SoftPairs& soft = rules.soft_pairs;
  const auto size =
      static_cast<std::size_t>(editor.random.between(2, tuning::moves::ruined_related));
  sequence.take_out(editor.random_step());
  for (std::size_t at = 0; at < sequence.pending().size() && sequence.pending().size() < size;
       ++at) {
    const Op op = sequence.pending()[at];
    for (const Index group : rules.same_setups.groups_of[op]) {
      for (const Op member : rules.same_setups.groups[group]) {
        sequence.take_out(member);
      }
    }
    if (!soft.early_in[op].empty()) {
      sequence.take_out(editor.random.pick(soft.list[editor.random.pick(soft.early_in[op])].late));
    }
    if (!soft.late_in[op].empty()) {
      sequence.take_out(editor.random.pick(soft.list[editor.random.pick(soft.late_in[op])].early));
    }
    editor.take_out_relatives(op, tuning::moves::ruin_relative);
  }
}

void close_setup(PlanEditor& editor) {
  Sequence& sequence = editor.sequence;
  const Op seed = editor.step_of_random_setup();
  const Segment run = sequence.run_around(seed, editor.random_level(seed));
  int length = 1;
  for (Op op = run.first; op != run.last; op = sequence[op].next) {
    ++length;
  }
  constexpr double usual = tuning::moves::closed_length;
  if (length > usual && !editor.random.chance(usual / length)) {
    return;
  }
  sequence.take_out(run);
  const double probability =
      editor.random.chance(tuning::moves::close_alone) ? 0 : editor.random.unit();
  const std::size_t in_run = sequence.pending().size(); // The list grows in the loop.
  for (std::size_t at = 0; at < in_run; ++at) {
    editor.take_out_relatives(sequence.pending()[at], probability);
  }
  // Steps of a route may have no other setup to go to, where those of another route do.
  const Rules& rules = editor.problem.rules;
  for (std::size_t at = 0, count = sequence.pending().size(); at < count; ++at) {
    if (const Index route = rules.routes.route_of[sequence.pending()[at]];
        route != no_index && editor.random.chance(tuning::moves::close_route)) {
      sequence.switch_to(editor.random.pick(rules.routes.alternatives(route)));
    }
  }
}

void change_route(PlanEditor& editor) {
  const Rules& rules = editor.problem.rules;
  for (int left = editor.random.chance(tuning::moves::one_route) ? 1 : 2; left > 0; --left) {
    const auto choice = static_cast<Index>(editor.random.below(rules.routes.choices.size()));
    const std::vector<Index>& routes = rules.routes.choices[choice];
    // Any route but the chosen one: the last stands in for it in the draw.
    const Index drawn = routes[editor.random.below(routes.size() - 1)];
    const Index route = drawn == editor.sequence.chosen_route(choice) ? routes.back() : drawn;
    editor.sequence.switch_to(route);
    if (editor.random.chance(0.5)) {
      for (const Op op : rules.routes.list[route].ops) {
        editor.take_out_relatives(op, tuning::moves::route_relative);
      }
    }
  }
}

} // namespace ppl::search

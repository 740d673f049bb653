// Moves that only take steps out, and leave the rest to greedy insertion.
#include "search/local/moves.hpp"

namespace ppl::search {
namespace {

/// A placed step where `op` might go instead, or one that holds it back.
Op related_step(Workbench& bench, Op op) {
  const Rules::Links& links = bench.problem.rules.ops[op];
  const PricedMode& mode = bench.random.pick(bench.problem.modes_of(op));
  const Ops* candidates = nullptr;
  switch (bench.random.below(4)) {
  case 0:
    candidates = bench.random.chance(0.5) ? &links.predecessors : &links.successors;
    break;
  case 1:
    candidates = &bench.sequence.with_tooling(mode.tooling);
    break;
  default:
    candidates = &bench.sequence.in_clamping(mode.clamping);
  }
  return candidates->empty() ? bench.random.below(bench.problem.size())
                             : bench.random.pick(*candidates);
}

void take_out_stretch_around(Workbench& bench, Op op, int length) {
  const Sequence& sequence = bench.sequence;
  Stretch stretch{op, op};
  for (int grown = 1; grown < length; ++grown) {
    const bool backward = bench.random.chance(0.5);
    const Op more = backward ? sequence[stretch.first].previous : sequence[stretch.last].next;
    if (!sequence.is_end(more)) {
      (backward ? stretch.first : stretch.last) = more;
    }
  }
  bench.take_out(stretch);
}

} // namespace

void ruin_stretches(Workbench& bench) {
  Op op = bench.random_step();
  const int longest = bench.random.between(1, 8);
  for (int left = bench.random.between(1, 3); left > 0; --left) {
    if (bench.sequence.is_placed(op)) {
      take_out_stretch_around(bench, op, bench.random.between(1, longest));
    }
    op = related_step(bench, bench.random.pick(bench.pending()));
  }
}

void ruin_family(Workbench& bench) {
  const Rules& rules = bench.problem.rules;
  const auto size = static_cast<std::size_t>(bench.random.between(2, 8));
  bench.take_out(bench.random_step());
  for (std::size_t at = 0; at < bench.pending().size() && bench.pending().size() < size; ++at) {
    const Op op = bench.pending()[at];
    for (const Index group : rules.ops[op].groups) {
      for (const Op member : rules.groups[group]) {
        bench.take_out(member);
      }
    }
    if (!rules.ops[op].soft_before.empty()) {
      bench.take_out(
          bench.random.pick(rules.softs[bench.random.pick(rules.ops[op].soft_before)].after));
    }
    if (!rules.ops[op].soft_after.empty()) {
      bench.take_out(
          bench.random.pick(rules.softs[bench.random.pick(rules.ops[op].soft_after)].before));
    }
    bench.take_out_relatives(op, 0.8);
  }
}

void close_setup(Workbench& bench) {
  const Op seed = bench.step_of_random_setup();
  const Stretch run = bench.run_around(seed, bench.random_level(seed));
  int length = 1;
  for (Op op = run.first; op != run.last; op = bench.sequence[op].next) {
    ++length;
  }
  // Long runs are seldom worth it, and cost the most to try.
  if (length > 8 && !bench.random.chance(8.0 / length)) {
    return;
  }
  bench.take_out(run);
  const double probability = bench.random.chance(0.4) ? 0 : bench.random.unit();
  for (std::size_t at = 0, count = bench.pending().size(); at < count; ++at) {
    bench.take_out_relatives(bench.pending()[at], probability);
  }
  // Steps of a route may have no other setup to go to, where those of another route do.
  const Rules& rules = bench.problem.rules;
  for (std::size_t at = 0, count = bench.pending().size(); at < count; ++at) {
    if (const Index route = rules.ops[bench.pending()[at]].route;
        route != no_index && bench.random.chance(0.3)) {
      bench.switch_to(bench.random.pick(rules.choices[rules.routes[route].choice]));
    }
  }
}

void change_route(Workbench& bench) {
  const Rules& rules = bench.problem.rules;
  for (int left = bench.random.chance(0.7) ? 1 : 2; left > 0; --left) {
    const auto choice = static_cast<Index>(bench.random.below(rules.choices.size()));
    const std::vector<Index>& routes = rules.choices[choice];
    const Index drawn = routes[bench.random.below(routes.size() - 1)];
    const Index route = drawn == bench.sequence.chosen_route(choice) ? routes.back() : drawn;
    bench.switch_to(route);
    if (bench.random.chance(0.5)) {
      for (const Op op : rules.routes[route].ops) {
        bench.take_out_relatives(op, 0.7);
      }
    }
  }
}

} // namespace ppl::search

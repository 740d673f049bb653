#include "search/local/plan_editor.hpp"

#include "search/tuning.hpp"

#include <algorithm>

namespace ppl::search {

PlanEditor::PlanEditor(const Problem& shared, Random generator)
    : problem{shared}, sequence{shared}, order{shared.rules.order, sequence}, random{generator},
      inserter_{shared, sequence, random}, modes_in_(shared.clampings), seen_{shared.size()} {
  for (ModeIndex index = 0; index < problem.outside(); ++index) {
    std::vector<ModeIndex>& modes = modes_in_[problem.modes[index].clamping];
    if (modes.empty() || problem.modes[modes.back()].op != problem.modes[index].op) {
      modes.push_back(index);
    }
  }
}

Op PlanEditor::random_step() {
  for (;; sequence.spend(5)) {
    if (const Op op = random.below(problem.size()); sequence.is_placed(op)) {
      return op;
    }
  }
}

Op PlanEditor::step_of_random_setup() {
  for (int attempt = 0; attempt < tuning::moves::draws_for_setup; ++attempt, sequence.spend(5)) {
    if (const Ops& ops = sequence.in_clamping(random.below(problem.clampings)); !ops.empty()) {
      return random.pick(ops);
    }
  }
  return random_step();
}

Field PlanEditor::random_level(Op op) {
  if (random.chance(tuning::moves::whole_visit)) {
    return &PricedMode::machine;
  }
  const PricedMode& mode = sequence[op].mode;
  const auto tool_change = static_cast<double>(mode.tool_change);
  return random.unit() * (tool_change + (2 * static_cast<double>(mode.setup))) < tool_change
             ? &PricedMode::station
             : &PricedMode::clamping;
}

void PlanEditor::take_out_relatives(Op op, double probability) {
  constexpr std::size_t most = tuning::moves::relatives;
  const HardOrder& pairs = problem.rules.order;
  for (const Ops* relatives : {&pairs.predecessors[op], &pairs.successors[op]}) {
    for (std::size_t at = 0; at < std::min(relatives->size(), most); ++at) {
      const Op other = relatives->size() > most ? random.pick(*relatives) : (*relatives)[at];
      // One with very many relatives of its own could hardly go anywhere else.
      if (pairs.degree(other) <= 4 * most && random.chance(probability)) {
        sequence.take_out(other);
      }
    }
  }
}

Window PlanEditor::window(const PricedMode& mode) {
  Window found = order.window(mode.op);
  if (sequence.has_fixtures()) {
    found = sequence.fixtures().confine(mode.op, found);
  }
  const Index fixture = problem.rules.fixtures.at(mode.clamping);
  return fixture == no_index ? found : sequence.fixtures().confine_use(fixture, found);
}

void PlanEditor::clear_way_for(Op op) {
  order.clear_way_for(op);
  if (sequence.has_fixtures()) {
    sequence.fixtures().clear_way_for(op);
  }
}

void PlanEditor::force(ModeIndex mode, Op after) {
  const Rules& rules = problem.rules;
  const Op op = problem.modes[mode].op;
  sequence.insert(mode, after);
  if (const Index fixture = rules.fixtures.at(problem.modes[mode].clamping); fixture != no_index) {
    for (const Index demand : rules.fixtures.list[fixture].demands) {
      const Ops& ops = rules.fixtures.demands[demand];
      if (!ops.empty() && !sequence.fixtures().is_met(demand)) {
        if (const Op wanted = random.pick(ops); !rules.routes.excludes(op, wanted)) {
          sequence.switch_to(rules.routes.route_of[wanted]);
        }
      }
    }
  }
  clear_way_for(op);
}

/// No one order of insertion suits every move, so it is drawn: a legal order, its reverse, those
/// with the fewest modes first, or any.
void PlanEditor::order_pending() {
  Ops& pending = sequence.pending();
  seen_.clear();
  std::erase_if(pending, [&](Op op) {
    return sequence.is_placed(op) || !sequence.is_needed(op) || !seen_.mark(op);
  });
  random.shuffle(pending);
  const auto sort_by = [&](auto key) {
    // An insertion sort: the list is short, and the result is the same with any library.
    for (auto op = pending.begin(); op != pending.end(); ++op) {
      std::rotate(std::ranges::upper_bound(pending.begin(), op, key(*op), {}, key), op, op + 1);
    }
  };
  const int way = random.below(4);
  if (way == 0) {
    sort_by([](Op op) { return op; });
  } else if (way == 1) {
    sort_by([](Op op) { return ~op; });
  } else if (way == 2) {
    sort_by([&](Op op) { return problem.modes_of(op).size(); });
  }
  sequence.spend(15 * pending.size());
}

/// Gives up as soon as those still to come could not fit under the threshold, even at their
/// cheapest.
bool PlanEditor::insert_pending() {
  order_pending();
  Price least_to_come = 0;
  for (const Op op : sequence.pending()) {
    least_to_come += problem.cheapest(op);
  }
  for (const Op op : sequence.pending()) {
    least_to_come -= problem.cheapest(op);
    const Insertion place =
        inserter_.best(op, order.window(op), threshold - sequence.cost() - least_to_come);
    if (place.mode == no_index) {
      return false;
    }
    sequence.insert(place.mode, place.after);
  }
  return true;
}

bool PlanEditor::complete() {
  if (!problem.rules.fixtures.demands.empty()) {
    sequence.fixtures().clear_unmet();
  }
  const bool kept = insert_pending() && sequence.cost() <= threshold && sequence.is_legal();
  sequence.pending().clear();
  sequence.spend(40);
  return kept;
}

} // namespace ppl::search

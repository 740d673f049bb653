#include "search/local/workbench.hpp"

#include <algorithm>

namespace ppl::search {

Workbench::Workbench(const Problem& shared, Random generator)
    : problem{shared}, sequence{shared}, inserter{shared, sequence}, random{generator},
      modes_in_(shared.clampings), seen_(shared.size(), 0) {
  for (ModeIndex index = 0; index < problem.outside(); ++index) {
    std::vector<ModeIndex>& modes = modes_in_[problem.modes[index].clamping];
    if (modes.empty() || problem.modes[modes.back()].op != problem.modes[index].op) {
      modes.push_back(index);
    }
  }
}

Op Workbench::random_step() {
  for (;; work_ += 5) {
    if (const Op op = random.below(problem.size()); sequence.is_placed(op)) {
      return op;
    }
  }
}

Op Workbench::step_of_random_setup() {
  for (int attempt = 0; attempt < 20; ++attempt, work_ += 5) {
    if (const Ops& ops = sequence.in_clamping(random.below(problem.clampings)); !ops.empty()) {
      return random.pick(ops);
    }
  }
  return random_step();
}

Level Workbench::random_level(Op op) {
  if (random.chance(0.2)) {
    return &PricedMode::machine;
  }
  const PricedMode& mode = sequence[op].mode;
  const auto load = static_cast<double>(mode.load);
  return random.unit() * (load + (2 * static_cast<double>(mode.setup))) < load
             ? &PricedMode::station
             : &PricedMode::clamping;
}

Stretch Workbench::run_around(Op op, Level level) {
  const Index wanted = sequence[op].mode.*level;
  Stretch run{op, op};
  for (; sequence[sequence[run.first].previous].mode.*level == wanted; work_ += 2) {
    run.first = sequence[run.first].previous;
  }
  for (; sequence[sequence[run.last].next].mode.*level == wanted; work_ += 2) {
    run.last = sequence[run.last].next;
  }
  work_ += 15;
  return run;
}

void Workbench::take_out(Op op) {
  if (sequence.is_placed(op)) {
    sequence.remove(op);
    pending_.push_back(op);
  }
}

void Workbench::take_out(Stretch stretch) {
  for (Op op = stretch.first, end = sequence[stretch.last].next; op != end;) {
    take_out(std::exchange(op, sequence[op].next));
  }
}

void Workbench::take_out_relatives(Op op, double probability) {
  // A datum face has hundreds of successors.
  constexpr std::size_t most = 4;
  const Rules::Links& links = problem.rules.ops[op];
  for (const Ops* relatives : {&links.predecessors, &links.successors}) {
    for (std::size_t at = 0; at < std::min(relatives->size(), most); ++at) {
      const Op other = relatives->size() > most ? random.pick(*relatives) : (*relatives)[at];
      const Rules::Links& far = problem.rules.ops[other];
      if (far.predecessors.size() + far.successors.size() <= 4 * most &&
          random.chance(probability)) {
        take_out(other);
      }
    }
  }
}

void Workbench::switch_to(Index route) {
  const Rules& rules = problem.rules;
  for (const Op op : rules.routes[sequence.chosen_route(rules.routes[route].choice)].ops) {
    take_out(op);
  }
  sequence.choose(route);
  pending_.insert(pending_.end(), rules.routes[route].ops.begin(), rules.routes[route].ops.end());
}

template <bool Backward>
void Workbench::evict(Op op, Sequence::Rank rank) {
  ++stamp_;
  for (stack_.assign(1, op); !stack_.empty();) {
    const Rules::Links& links = problem.rules.ops[stack_.back()];
    stack_.pop_back();
    const Ops& relatives = Backward ? links.predecessors : links.successors;
    for (const Op other : relatives) {
      const bool in_the_way = sequence.is_placed(other) ? (sequence[other].rank > rank) == Backward
                                                        : sequence.is_needed(other);
      if (in_the_way && std::exchange(seen_[other], stamp_) != stamp_) {
        take_out(other);
        stack_.push_back(other);
      }
    }
    work_ += 8 + (2 * relatives.size());
  }
}

void Workbench::clear_way_for(Op op) {
  evict<true>(op, sequence[op].rank);
  evict<false>(op, sequence[op].rank);
}

void Workbench::force(ModeIndex mode, Op after) {
  sequence.insert(mode, after);
  clear_way_for(problem.modes[mode].op);
}

void Workbench::order_pending() {
  std::erase_if(pending_, [&, stamp = ++stamp_](Op op) {
    return sequence.is_placed(op) || !sequence.is_needed(op) ||
           std::exchange(seen_[op], stamp) == stamp;
  });
  random.shuffle(pending_);
  const auto sort_by = [&](auto key) {
    // An insertion sort: the list is short, and the result is the same with any library.
    for (auto op = pending_.begin(); op != pending_.end(); ++op) {
      std::rotate(std::ranges::upper_bound(pending_.begin(), op, key(*op), {}, key), op, op + 1);
    }
  };
  switch (random.below(4)) {
  case 0:
    sort_by([](Op op) { return op; });
    break;
  case 1:
    sort_by([](Op op) { return ~op; });
    break;
  case 2:
    sort_by([&](Op op) { return problem.modes_of(op).size(); });
    break;
  default:
    break;
  }
  work_ += 15 * pending_.size();
}

bool Workbench::put_back() {
  order_pending();
  Price least_to_come = 0;
  for (const Op op : pending_) {
    least_to_come += problem.cheapest(op);
  }
  for (const Op op : pending_) {
    least_to_come -= problem.cheapest(op);
    const Insertion place = inserter.best(op, threshold - sequence.cost() - least_to_come, random);
    if (place.mode == no_index) {
      return false;
    }
    sequence.insert(place.mode, place.after);
  }
  return true;
}

bool Workbench::complete() {
  const bool kept = put_back() && sequence.cost() <= threshold && sequence.keeps_groups();
  pending_.clear();
  work_ += 40;
  return kept;
}

} // namespace ppl::search

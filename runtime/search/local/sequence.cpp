#include "search/local/sequence.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

constexpr Sequence::Rank tail_rank = Sequence::Rank{1} << 63U;

} // namespace

Sequence::Sequence(const Problem& problem)
    : problem_{&problem}, nodes_(problem.size() + 2), by_clamping_(problem.clampings),
      by_tooling_(problem.toolings), softs_(problem.rules.softs.size(), {head(), tail()}) {
  for (const Op end : {head(), tail()}) {
    nodes_[end] = {.mode = problem.modes[problem.outside()],
                   .rank = end == head() ? 0 : tail_rank,
                   .previous = head(),
                   .next = tail(),
                   .index = problem.outside()};
  }
  for (const auto& routes : problem.rules.choices) {
    chosen_.push_back(routes.front());
  }
}

void Sequence::load(const Solution& solution) {
  while (nodes_[head()].next != tail()) {
    unlink(nodes_[head()].next);
  }
  for (const ModeIndex step : solution.steps) {
    link_in(step, nodes_[tail()].previous);
    if (const Index route = problem_->rules.ops[problem_->modes[step].op].route;
        route != no_index) {
      chosen_[problem_->rules.routes[route].choice] = route;
    }
  }
  spread_ranks();
  commit();
}

Solution Sequence::solution() const {
  Solution solution{.cost = cost_};
  solution.steps.reserve(problem_->size());
  for (Op op = nodes_[head()].next; op != tail(); op = nodes_[op].next) {
    solution.steps.push_back(nodes_[op].index);
  }
  work_ += 3 * solution.steps.size();
  return solution;
}

void Sequence::spread_ranks() {
  const Rank gap = tail_rank / (problem_->size() + 1);
  for (Op op = nodes_[head()].next; op != tail(); op = nodes_[op].next) {
    nodes_[op].rank = nodes_[nodes_[op].previous].rank + gap;
  }
  work_ += 3 * problem_->size();
}

void Sequence::link_in(ModeIndex index, Op after) {
  const PricedMode& mode = problem_->modes[index];
  Node& left = nodes_[after];
  Node& right = nodes_[left.next];
  if (right.rank - left.rank < 4) [[unlikely]] {
    spread_ranks();
  }
  Ops& clamped = by_clamping_[mode.clamping];
  Ops& tooled = by_tooling_[mode.tooling];
  Node& node = nodes_[mode.op];
  node = {.mode = mode,
          .link = problem_->change(left.mode, mode),
          .rank = left.rank + ((right.rank - left.rank) / 2),
          .previous = after,
          .next = left.next,
          .index = index,
          .clamping_slot = static_cast<Index>(clamped.size()),
          .tooling_slot = static_cast<Index>(tooled.size())};
  clamped.push_back(mode.op);
  tooled.push_back(mode.op);
  left.next = right.previous = mode.op;
  const Price old_link = std::exchange(right.link, problem_->change(mode, right.mode));
  cost_ += node.link + mode.cost + right.link - old_link;
  may_split_group_ = may_split_group_ || !problem_->rules.ops[mode.op].groups.empty() ||
                     (left.mode.clamping != mode.clamping && right.mode.clamping != mode.clamping);
  review_softs(mode.op);
  work_ += 20;
}

void Sequence::unlink(Op op) {
  Node& node = nodes_[op];
  Node& left = nodes_[node.previous];
  Node& right = nodes_[node.next];
  left.next = node.next;
  right.previous = node.previous;
  const Price old_link = std::exchange(right.link, problem_->change(left.mode, right.mode));
  cost_ += right.link - old_link - node.link - node.mode.cost;
  node.index = no_index;

  const auto strike = [&](Ops& list, Index Node::* slot) {
    list[node.*slot] = list.back();
    nodes_[list.back()].*slot = node.*slot;
    list.pop_back();
  };
  strike(by_clamping_[node.mode.clamping], &Node::clamping_slot);
  strike(by_tooling_[node.mode.tooling], &Node::tooling_slot);
  review_softs(op);
  work_ += 15;
}

Op Sequence::first_of(const Ops& ops) const {
  Op first = tail();
  for (const Op op : ops) {
    first = is_placed(op) && nodes_[op].rank < nodes_[first].rank ? op : first;
  }
  work_ += 2 * ops.size();
  return first;
}

Op Sequence::last_of(const Ops& ops) const {
  Op last = head();
  for (const Op op : ops) {
    last = is_placed(op) && nodes_[op].rank > nodes_[last].rank ? op : last;
  }
  work_ += 2 * ops.size();
  return last;
}

// A side may be all of `*`, so it is searched only when its outermost step leaves.
void Sequence::review_softs(Op op) {
  const Rules& rules = problem_->rules;
  const auto reprice = [&](Index index) {
    SoftState& state = softs_[index];
    const bool broken = nodes_[state.first_late].rank < nodes_[state.last_early].rank;
    if (broken != std::exchange(state.broken, broken)) {
      cost_ += broken ? rules.softs[index].penalty : -rules.softs[index].penalty;
    }
    work_ += 3;
  };
  for (const Index index : rules.ops[op].soft_before) {
    if (Op& last = softs_[index].last_early; last == op) {
      last = last_of(rules.softs[index].before);
    } else if (is_placed(op) && nodes_[op].rank > nodes_[last].rank) {
      last = op;
    }
    reprice(index);
  }
  for (const Index index : rules.ops[op].soft_after) {
    if (Op& first = softs_[index].first_late; first == op) {
      first = first_of(rules.softs[index].after);
    } else if (is_placed(op) && nodes_[op].rank < nodes_[first].rank) {
      first = op;
    }
    reprice(index);
  }
}

void Sequence::insert(ModeIndex mode, Op after) {
  journal_.push_back({.op = problem_->modes[mode].op});
  link_in(mode, after);
}

void Sequence::remove(Op op) {
  journal_.push_back({op, nodes_[op].index, nodes_[op].previous});
  unlink(op);
}

void Sequence::choose(Index route) {
  Index& chosen = chosen_[problem_->rules.routes[route].choice];
  journal_.push_back({.after_or_route = std::exchange(chosen, route)});
}

bool Sequence::is_one_run(const Ops& group) const {
  const Op first = first_of(group);
  const Rank last = nodes_[last_of(group)].rank;
  for (Op op = first; nodes_[op].rank <= last; op = nodes_[op].next) {
    if (nodes_[op].mode.clamping != nodes_[first].mode.clamping) {
      return false;
    }
    work_ += 2;
  }
  return true;
}

bool Sequence::keeps_groups() const {
  return !may_split_group_ || std::ranges::all_of(problem_->rules.groups, [&](const Ops& group) {
    return is_one_run(group);
  });
}

void Sequence::commit() {
  journal_.clear();
  may_split_group_ = false;
}

void Sequence::roll_back() {
  for (auto edit = journal_.rbegin(); edit != journal_.rend(); ++edit) {
    if (edit->mode != no_index) {
      link_in(edit->mode, edit->after_or_route);
    } else if (edit->op != no_index) {
      unlink(edit->op);
    } else {
      chosen_[problem_->rules.routes[edit->after_or_route].choice] = edit->after_or_route;
    }
  }
  commit();
}

} // namespace ppl::search

#include "search/local/sequence.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {
namespace {

constexpr Rank tail_rank = Rank{1} << 63U;

} // namespace

Sequence::Sequence(const Problem& problem)
    : problem_{&problem}, nodes_(problem.size() + 2), by_clamping_(problem.clampings),
      by_tooling_(problem.toolings), soft_pairs_{problem.rules.soft_pairs, head(), tail()},
      fixtures_{problem.rules.fixtures, *this}, has_fixtures_{!problem.rules.fixtures.empty()} {
  for (const Op end : {head(), tail()}) {
    nodes_[end] = {.mode = problem.modes[problem.outside()],
                   .rank = end == head() ? 0 : tail_rank,
                   .previous = head(),
                   .next = tail(),
                   .index = problem.outside()};
  }
  for (const auto& routes : problem.rules.routes.choices) {
    chosen_.push_back(routes.front());
  }
}

void Sequence::load(const Solution& solution) {
  while (nodes_[head()].next != tail()) {
    unlink(nodes_[head()].next);
  }
  for (const ModeIndex step : solution.steps) {
    link_in(step, nodes_[tail()].previous);
    if (const Index route = rules().routes.route_of[problem_->modes[step].op]; route != no_index) {
      chosen_beside(route) = route;
    }
  }
  assert(cost_ == solution.cost);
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

[[gnu::flatten]] void Sequence::link_in(ModeIndex index, Op after) {
  const PricedMode& mode = problem_->modes[index];
  assert(!is_placed(mode.op) && is_placed(after) && after != tail());
  Node& left = nodes_[after];
  Node& right = nodes_[left.next];
  // Each insertion halves a gap, so it takes some fifty in one place to close it.
  if (right.rank - left.rank < 4) [[unlikely]] {
    spread_ranks();
  }
  Ops& same_clamping = by_clamping_[mode.clamping];
  Ops& same_tooling = by_tooling_[mode.tooling];
  Node& node = nodes_[mode.op];
  node = {.mode = mode,
          .link = problem_->change(left.mode, mode),
          .rank = left.rank + ((right.rank - left.rank) / 2),
          .previous = after,
          .next = left.next,
          .index = index,
          .clamping_slot = static_cast<Index>(same_clamping.size()),
          .tooling_slot = static_cast<Index>(same_tooling.size())};
  same_clamping.push_back(mode.op);
  same_tooling.push_back(mode.op);
  left.next = right.previous = mode.op;
  const Price old_link = std::exchange(right.link, problem_->change(mode, right.mode));
  cost_ += node.link + mode.cost + right.link - old_link;
  // Only a member, or a step that cuts a run in two, can split a group. Taking one out cannot.
  may_split_group_ = may_split_group_ || !rules().same_setups.groups_of[mode.op].empty() ||
                     (left.mode.clamping != mode.clamping && right.mode.clamping != mode.clamping);
  cost_ += soft_pairs_.update(*this, mode.op);
  if (has_fixtures_) {
    fixtures_.update(mode.op);
  }
  work_ += 20;
}

void Sequence::unlink(Op op) {
  assert(is_placed(op) && !is_end(op));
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
  cost_ += soft_pairs_.update(*this, op);
  if (has_fixtures_) {
    fixtures_.update(op);
  }
  work_ += 15;
}

Op Sequence::first_of(const Ops& ops) const {
  Op first = tail();
  for (const Op op : ops) {
    first = is_placed(op) && is_before(op, first) ? op : first;
  }
  work_ += 2 * ops.size();
  return first;
}

Op Sequence::last_of(const Ops& ops) const {
  Op last = head();
  for (const Op op : ops) {
    last = is_placed(op) && is_before(last, op) ? op : last;
  }
  work_ += 2 * ops.size();
  return last;
}

void Sequence::insert(ModeIndex mode, Op after) {
  journal_.push_back({.op = problem_->modes[mode].op});
  link_in(mode, after);
}

void Sequence::remove(Op op) {
  journal_.push_back({op, nodes_[op].index, nodes_[op].previous});
  unlink(op);
}

[[gnu::flatten]] bool Sequence::take_out(Op op) {
  if (!is_placed(op)) {
    return false;
  }
  remove(op);
  pending_.push_back(op);
  return true;
}

void Sequence::take_out(Segment segment) {
  for (Op op = segment.first, end = nodes_[segment.last].next; op != end;) {
    take_out(std::exchange(op, nodes_[op].next));
  }
}

void Sequence::switch_to(Index route) {
  const Routes& routes = rules().routes;
  for (const Op op : routes.list[chosen_beside(route)].ops) {
    take_out(op);
  }
  journal_.push_back({.after_or_route = std::exchange(chosen_beside(route), route)});
  pending_.insert(pending_.end(), routes.list[route].ops.begin(), routes.list[route].ops.end());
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
      chosen_beside(edit->after_or_route) = edit->after_or_route;
    }
  }
  commit();
}

} // namespace ppl::search

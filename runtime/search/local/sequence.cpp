#include "search/local/sequence.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {
namespace {

constexpr Rank tail_rank = Rank{1} << 63U;
constexpr Rank widest_gap = Rank{1} << 48U; ///< There is room for 32,768 of these.
constexpr Rank fair_gap = Rank{1} << 34U;

} // namespace

Sequence::Sequence(const Problem& problem)
    : problem_{&problem},
      is_long_{problem.size() > tuning::long_plan::operations &&
               problem.size() > tuning::long_plan::operations_per_clamping * problem.clampings},
      tool_key_{is_long_ ? &PricedMode::station : &PricedMode::tooling}, nodes_(problem.size() + 2),
      by_clamping_(problem.clampings), by_tool_(is_long_ ? problem.stations : problem.toolings),
      soft_pairs_{problem.rules.soft_pairs, head(), tail()},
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

/// Spreads the steps that follow, as few as will leave a fair gap between each.
void Sequence::make_room_after(Op op) {
  Rank gaps = 1;
  Op last = nodes_[op].next;
  for (; nodes_[last].rank - nodes_[op].rank < gaps * fair_gap; ++gaps) {
    if (last == tail()) {
      spread_ranks();
      return;
    }
    last = nodes_[last].next;
  }
  const Rank gap = (nodes_[last].rank - nodes_[op].rank) / gaps;
  for (op = nodes_[op].next; op != last; op = nodes_[op].next) {
    nodes_[op].rank = nodes_[nodes_[op].previous].rank + gap;
  }
  work_ += 6 * gaps;
}

std::size_t Sequence::runs_before(Op op) const {
  work_ += 40;
  const auto rank_of = [&](const RunEnd& end) { return nodes_[end.op].rank; };
  return std::ranges::lower_bound(run_ends_, nodes_[op].rank, {}, rank_of) - run_ends_.begin();
}

void Sequence::set_run_end(Op op, bool ends_run) {
  if (std::exchange(nodes_[op].ends_run, ends_run) != ends_run) {
    const auto place = run_ends_.begin() + static_cast<std::ptrdiff_t>(runs_before(op));
    ends_run ? run_ends_.insert(place, {op, nodes_[op].mode.clamping}) : run_ends_.erase(place);
    work_ += 10 + (run_ends_.size() / 16);
  }
}

Segment Sequence::run_around(Op op, Field level) const {
  assert(is_placed(op) && !is_end(op));
  const Index wanted = nodes_[op].mode.*level;
  work_ += 15;
  if (is_long_ && level != &PricedMode::station) {
    std::size_t last = runs_before(op);
    std::size_t before = last - 1;
    for (; nodes_[run_ends_[before].op].mode.*level == wanted; work_ += 2) {
      --before;
    }
    for (; nodes_[nodes_[run_ends_[last].op].next].mode.*level == wanted; work_ += 2) {
      ++last;
    }
    return {nodes_[run_ends_[before].op].next, run_ends_[last].op};
  }
  Segment run{op, op};
  for (; nodes_[nodes_[run.first].previous].mode.*level == wanted; work_ += 2) {
    run.first = nodes_[run.first].previous;
  }
  for (; nodes_[nodes_[run.last].next].mode.*level == wanted; work_ += 2) {
    run.last = nodes_[run.last].next;
  }
  return run;
}

[[gnu::flatten]] void Sequence::link_in(ModeIndex index, Op after) {
  const PricedMode& mode = problem_->modes[index];
  assert(!is_placed(mode.op) && is_placed(after) && after != tail());
  Node& left = nodes_[after];
  Node& right = nodes_[left.next];
  // Each insertion halves a gap, so it takes dozens in one place to close it.
  if (right.rank - left.rank < 4) [[unlikely]] {
    make_room_after(after);
  }
  Ops& same_clamping = by_clamping_[mode.clamping];
  Ops& same_tooling = by_tool_[mode.*tool_key_];
  Node& node = nodes_[mode.op];
  node = {.mode = mode,
          .link = problem_->change(left.mode, mode),
          .rank = left.rank + std::min((right.rank - left.rank) / 2, widest_gap),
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
  for (const Index group : rules().same_setups.groups_of[mode.op]) {
    moved_groups_.push_back(group);
  }
  cut_a_run_ = cut_a_run_ ||
               (left.mode.clamping != mode.clamping && left.mode.clamping == right.mode.clamping);
  if (is_long_) {
    set_run_end(after, left.mode.clamping != mode.clamping);
    set_run_end(mode.op, mode.clamping != right.mode.clamping);
  }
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
  if (is_long_) {
    set_run_end(op, false);
    set_run_end(node.previous, left.mode.clamping != right.mode.clamping);
  }

  const auto strike = [&](Ops& list, Index Node::* slot) {
    list[node.*slot] = list.back();
    nodes_[list.back()].*slot = node.*slot;
    list.pop_back();
  };
  strike(by_clamping_[node.mode.clamping], &Node::clamping_slot);
  strike(by_tool_[node.mode.*tool_key_], &Node::tooling_slot);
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
  moved_groups_.clear();
  cut_a_run_ = false;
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

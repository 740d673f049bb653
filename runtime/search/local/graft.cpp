#include "search/local/graft.hpp"

#include "search/local/best_modes.hpp"
#include "support/graph.hpp"

#include <optional>
#include <utility>

namespace ppl::search {
namespace {

struct Run {
  std::span<const ModeIndex> steps;
  Price cost = 0; ///< With the change into it.
};

std::vector<Run> runs_of(const Problem& problem, const Solution& plan, Field level) {
  std::vector<Run> runs;
  const PricedMode* before = &problem.modes[problem.outside()];
  for (const ModeIndex& step : plan.steps) {
    const PricedMode& mode = problem.modes[step];
    if (mode.*level != before->*level) {
      runs.push_back({{&step, 0UL}});
    }
    Run& run = runs.back();
    run.steps = {run.steps.data(), run.steps.size() + 1};
    run.cost += problem.change(*before, mode) + mode.cost;
    before = &mode;
  }
  return runs;
}

/// The runs in this order, with the best modes, if they make a plan that costs less than `ceiling`.
Solution join(const Problem& problem, const std::vector<Run>& runs, Price ceiling, Ticks& work) {
  const Rules& rules = problem.rules;
  std::vector<Word> state(rules.state_words());
  Ops order;
  Price cost = 0;
  const PricedMode* before = &problem.modes[problem.outside()];
  for (const Run& run : runs) {
    for (const ModeIndex step : run.steps) {
      const PricedMode& mode = problem.modes[step];
      work += 10 + state.size();
      const std::optional<Price> penalty =
          rules.order.is_ready(state, mode.op) ? rules.step(state, mode.op) : std::nullopt;
      if (!penalty) {
        return {};
      }
      cost += problem.change(*before, mode) + mode.cost + *penalty;
      order.push_back(mode.op);
      before = &mode;
    }
  }
  return cost < ceiling ? best_modes(problem, order, work) : Solution{};
}

/// Runs of the two plans that hold the same operations, but for the choice of routes.
struct Group {
  std::vector<Index> own;
  std::vector<Index> donated;
  Price gain = 0; ///< If the changes into the runs stayed as they are.
};

std::vector<Group> groups_of(const Problem& problem, const std::vector<Run>& own,
                             const std::vector<Run>& donated) {
  const Routes& routes = problem.rules.routes;
  const std::size_t runs = own.size() + donated.size();
  std::vector<Node> last_run(problem.size() + routes.choices.size(), no_index);
  std::vector<Graph::Edge> edges;
  for (Node run = 0; run < runs; ++run) {
    for (const ModeIndex step : (run < own.size() ? own[run] : donated[run - own.size()]).steps) {
      const Op op = problem.modes[step].op;
      const Index item =
          routes.is_optional(op) ? problem.size() + routes.list[routes.route_of[op]].choice : op;
      const Node other = std::exchange(last_run[item], run);
      if (other != no_index &&
          (edges.empty() || edges.back().from != other || edges.back().to != run)) {
        edges.insert(edges.end(), {{run, other}, {other, run}});
      }
    }
  }
  const Components linked = components(Graph{runs, edges});
  std::vector<Group> groups(linked.count);
  for (Index run = 0; run < own.size(); ++run) {
    Group& group = groups[linked.of[run]];
    group.own.push_back(run);
    group.gain += own[run].cost;
  }
  for (Index run = 0; run < donated.size(); ++run) {
    Group& group = groups[linked.of[own.size() + run]];
    group.donated.push_back(run);
    group.gain -= donated[run].cost;
  }
  return groups;
}

} // namespace

Solution graft(const Problem& problem, const Solution& plan, const Solution& donor, Field level,
               Ticks& work) {
  std::vector<Run> own = runs_of(problem, plan, level);
  const std::vector<Run> donated = runs_of(problem, donor, level);
  work += 500 + (20 * plan.steps.size()) + (50 * own.size());
  Solution best = plan;
  for (const Group& group : groups_of(problem, own, donated)) {
    // Each run takes the place of one, so that the rest keep theirs.
    if (group.gain <= 0 || group.own.size() != group.donated.size()) {
      continue;
    }
    std::vector<Run> mixed = own;
    for (Index at = 0; at < group.own.size(); ++at) {
      mixed[group.own[at]] = donated[group.donated[at]];
    }
    if (Solution joined = join(problem, mixed, best.cost, work); joined.cost < best.cost) {
      best = std::move(joined);
      own = std::move(mixed);
    }
  }
  return best;
}

} // namespace ppl::search

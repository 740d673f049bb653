#include "search/bound/backbone.hpp"

#include "search/core/portable_math.hpp"
#include "search/tuning.hpp"
#include "support/sort.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

namespace weighed = tuning::backbones;

/// An ordered pair of operations, with how expensive a change it forces.
struct Link {
  Op early = 0;
  Op late = 0;
  double weight = 0;
};

using Options = std::vector<const PricedMode*>;

/// By operation: the cheapest mode in each of its few cheapest clampings. Only the machines that
/// `plan` visits count, as the bound is weakest against the plans that are like it.
std::vector<Options> find_options(const Problem& problem, const Solution& plan) {
  std::vector<bool> is_visited(problem.machines, plan.steps.empty());
  for (const ModeIndex step : plan.steps) {
    is_visited[problem.modes[step].machine] = true;
  }
  std::vector<Options> all(problem.size());
  for (const PricedMode& mode : std::span{problem.modes}.first(problem.outside())) {
    if (Options& options = all[mode.op];
        is_visited[mode.machine] && options.size() < weighed::options &&
        std::ranges::find(options, mode.clamping, &PricedMode::clamping) == options.end()) {
      options.push_back(&mode);
    }
  }
  return all;
}

/// From 1 for an operation with no choice, down towards 0 for one that is as cheap on many
/// machines. A chain of loose operations can nearly always bend to fit the others.
double firmness(const Options& options) {
  double machines = 0;
  for (const PricedMode* mode : options) {
    if (*std::ranges::find(options, mode->machine, &PricedMode::machine) == mode) {
      const auto setup = static_cast<double>(mode->setup + 1);
      machines += setup / (setup + static_cast<double>(mode->cost - options.front()->cost));
    }
  }
  return portable_exp(-(weighed::machine_choice * portable_log(machines)) -
                      (weighed::setup_choice * portable_log(static_cast<double>(options.size()))));
}

/// The least that a plan pays between the two, beyond their cheapest modes.
Price forced_price(const Problem& problem, const Options& early, const Options& late) {
  Price least = infinite;
  for (const PricedMode* from : early) {
    for (const PricedMode* to : late) {
      least =
          std::min(least, from->cost + to->cost + problem.transfers(from->machine, to->machine) +
                              (from->clamping == to->clamping ? 0 : to->setup));
    }
  }
  return least - early.front()->cost - late.front()->cost;
}

/// Sorted by `late`.
std::vector<Link> find_links(const Problem& problem, const Solution& plan, Ticks& work) {
  const Routes& routes = problem.rules.routes;
  const std::vector<Options> options = find_options(problem, plan);
  std::vector<double> firm(problem.size(), 0);
  std::vector<Link> links;
  for (Op late = 0; late < problem.size(); ++late) {
    if (options[late].empty()) {
      continue;
    }
    const std::size_t ways =
        routes.is_optional(late) ? routes.alternatives(routes.route_of[late]).size() : 1;
    firm[late] = firmness(options[late]) / static_cast<double>(ways);
    for_each_bit(problem.rules.order.ancestors[late], [&](Op early) {
      if (late - early > weighed::reach || options[early].empty()) {
        return;
      }
      work += 10 + (2 * options[early].size() * options[late].size());
      if (const Price price = forced_price(problem, options[early], options[late]); price > 0) {
        links.push_back({early, late, static_cast<double>(price) * firm[early] * firm[late]});
      }
    });
  }
  return links;
}

/// The heaviest path, where a link counts as much as `worth` says of its ends.
Ops heaviest_chain(const std::vector<Link>& links, const std::vector<double>& worth) {
  std::vector<double> weight(worth.size(), 0);
  Ops previous(worth.size(), no_index);
  for (const Link& link : links) {
    const double through =
        weight[link.early] + (link.weight * (worth[link.early] + worth[link.late]));
    if (through > weight[link.late]) {
      weight[link.late] = through;
      previous[link.late] = link.early;
    }
  }
  Ops chain;
  const auto heaviest = std::ranges::max_element(weight);
  for (Op op = *heaviest > 0 ? static_cast<Op>(heaviest - weight.begin()) : no_index;
       op != no_index; op = previous[op]) {
    chain.push_back(op);
  }
  return chain;
}

} // namespace

/// Each takes the heaviest chain, and then the one that adds the most, for as long as they fit.
std::vector<Projection> backbones(const Problem& problem, const Solution& plan, std::size_t most,
                                  const Stop& stop, Ticks& work) {
  if (most == 0) {
    return {};
  }
  const std::vector<Link> links = find_links(problem, plan, work);
  std::vector<Projection> all;
  std::vector<double> fresh(problem.size(), 1);
  while (all.size() < weighed::count) {
    Projection backbone;
    std::vector<double> worth = fresh;
    for (int failures = 0; failures < weighed::failures && !stop.reached();) {
      Ops ops = problem.rules.routes.with_whole_choices(heaviest_chain(links, worth));
      work += 3 * links.size();
      if (ops.empty()) {
        break;
      }
      for (const Op op : ops) {
        worth[op] = 0;
      }
      ops.insert(ops.end(), backbone.ops.begin(), backbone.ops.end());
      sort_uniquely(ops);
      if (std::optional<PatternGraph> graph = explore(problem.rules, ops, {}, most, work)) {
        backbone = {{}, std::move(ops), std::move(*graph)};
      } else {
        ++failures;
      }
    }
    if (backbone.ops.empty()) {
      break;
    }
    for (const Op op : backbone.ops) {
      fresh[op] *= weighed::reuse;
    }
    all.push_back(std::move(backbone));
  }
  return all;
}

} // namespace ppl::search

#include "search/bound/charges.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {
namespace {

/// The finest scale at which one change fits 16 bits, and a whole plan stays below
/// `infinite_share`.
ShareScale finest_scale(const Problem& problem) {
  Price change = std::max<Price>(std::ranges::max(problem.openings), 1);
  Price transfer = 0;
  for (Index from = 0; from < problem.machines; ++from) {
    for (Index to = 0; to < problem.machines; ++to) {
      transfer = std::max(transfer, problem.transfers(from, to));
    }
  }
  double plan = 0;
  for (const PricedMode& mode : problem.modes) {
    change = std::max(change, transfer + mode.setup + mode.tool_change);
  }
  for (Op op = 0; op < problem.size(); ++op) {
    plan += static_cast<double>(problem.modes_of(op).back().cost);
  }
  for (const SoftPairs::Pair& soft : problem.rules.soft_pairs.list) {
    plan += static_cast<double>(soft.penalty);
  }
  plan += static_cast<double>(change) * (4.0 * problem.size() + 8.0);
  int shift = 15;
  for (double factor = 1 << shift;
       static_cast<double>(change) * factor > 60'000 || plan * factor > infinite_share / 2.0;
       factor /= 2) {
    --shift;
  }
  return ShareScale{shift};
}

} // namespace

Charges::Charges(const Problem& problem)
    : machines{problem.machines}, has_legs{machines <= tuning::limits::machines_with_legs},
      stations(problem.stations), scale{finest_scale(problem)} {
  const std::span modes{problem.modes.data(), problem.outside()};
  std::vector<Price> setup(machines, 0); // The highest on each.
  std::vector<Price> tool_change(machines, 0);
  for (const PricedMode& mode : modes) {
    setup[mode.machine] = std::max(setup[mode.machine], mode.setup);
    tool_change[mode.machine] = std::max(tool_change[mode.machine], mode.tool_change);
  }
  std::vector<Index> outer_of(problem.clampings + problem.toolings, no_index);
  for (const PricedMode& mode : modes) {
    const bool by_setup = setup[mode.machine] >= tool_change[mode.machine];
    Index& run = outer_of[by_setup ? mode.clamping : problem.clampings + mode.tooling];
    run = run == no_index ? outers++ : run;
    stations[mode.station] = {mode.machine, run, by_setup};
  }
  first_outer_ = has_legs ? leg(machines, 0) : arrival(machines);
  first_inner_ = first_outer_ + outers;
  first_step_ = first_inner_ + problem.stations;
  prices.assign(first_step_ + modes.size(), 0);

  // An inner run pays the lesser of its two prices. A new outer run begins an inner one too, and so
  // pays only what is left of its own price after the most that such an inner run can pay.
  std::vector<Price> entry(machines, infinite);
  std::vector<Price> opening(machines, infinite);
  for (const PricedMode& mode : modes) {
    const Index machine = mode.machine;
    const Station& station = stations[mode.station];
    const Price inner_price = std::min(mode.setup, mode.tool_change);
    const Price outer_price =
        std::max<Price>(station.outer_is_setup ? mode.setup - tool_change[machine]
                                               : mode.tool_change - setup[machine],
                        0);
    prices[outer(station.outer)] = scale.to_share(outer_price);
    prices[inner(mode.station)] = scale.to_share(inner_price);
    const Price charged = outer_price + inner_price;
    entry[machine] = std::min(entry[machine], mode.setup + mode.tool_change - charged);
    opening[machine] = std::min(opening[machine], problem.opening(mode) - charged);
  }
  price_machines(problem, entry, opening);

  // Raising a mandatory step's price gives the patterns that overlap on it more to share out.
  rebate = start_rebate;
  for (Op op = 0; op < problem.size(); ++op) {
    const Share cheapest = scale.to_share(problem.cheapest(op));
    step_rebate.push_back(problem.rules.routes.is_optional(op) ? 0 : (start_rebate / 2) - cheapest);
    rebate += step_rebate[op];
    for (const PricedMode& mode : problem.modes_of(op)) {
      prices[step(problem.index_of(mode))] = scale.to_share(mode.cost) + step_rebate[op];
    }
  }
  assert(std::ranges::all_of(prices, [](Share price) { return price >= 0; }));
}

/// `entry` is the least that a visit's first step pays beyond its transfer and what its runs are
/// charged, and `opening` the same for a plan's first step.
void Charges::price_machines(const Problem& problem, const std::vector<Price>& entry,
                             const std::vector<Price>& opening) {
  for (Index to = 0; to < machines; ++to) {
    Price cheapest = machines == 1 ? 0 : infinite;
    for (Index from = 0; from < machines; ++from) {
      cheapest = from == to ? cheapest : std::min(cheapest, problem.transfers(from, to));
    }
    // Legs make the patterns agree on the order of the machines, and arrivals converge faster.
    cheapest /= has_legs ? 2 : 1;
    prices[arrival(to)] = scale.to_share(cheapest + entry[to]);
    for (Index from = 0; has_legs && from < machines; ++from) {
      prices[leg(from, to)] =
          from == to ? 0 : scale.to_share(problem.transfers(from, to) - cheapest);
    }
  }
  // The first visit pays its arrival like any other, and gets it back only once. Otherwise each
  // pattern would begin on its own favourite machine for nothing.
  for (Index machine = 0; machine < machines; ++machine) {
    prices[start(machine)] = scale.to_share(opening[machine]) - prices[arrival(machine)];
    start_rebate = std::max(start_rebate, -prices[start(machine)]);
  }
  start_rebate += start_rebate / 2;
  for (Index machine = 0; machine < machines; ++machine) {
    prices[start(machine)] += start_rebate;
  }
}

} // namespace ppl::search

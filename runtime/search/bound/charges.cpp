#include "search/bound/charges.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {
namespace {

/// The finest scale at which one change fits 16 bits, and a whole plan stays below
/// `infinite_share`.
ShareScale finest_scale(const Problem& problem) {
  Price change = problem.first_setup.value_or(1);
  Price transfer = 0;
  for (Index from = 0; from < problem.machines; ++from) {
    for (Index to = 0; to < problem.machines; ++to) {
      transfer = std::max(transfer, problem.transfers(from, to));
    }
  }
  double plan = 0;
  for (const PricedMode& mode : problem.modes) {
    change = std::max(change, transfer + mode.setup + mode.load);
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
  std::vector<Price> setup(machines, 0);
  std::vector<Price> load(machines, 0);
  for (const PricedMode& mode : modes) {
    setup[mode.machine] = mode.setup;
    load[mode.machine] = std::max(load[mode.machine], mode.load);
  }
  std::vector<Index> outer_of(problem.clampings + problem.toolings, no_index);
  for (const PricedMode& mode : modes) {
    const bool by_setup = setup[mode.machine] >= load[mode.machine];
    Index& run = outer_of[by_setup ? mode.clamping : problem.clampings + mode.tooling];
    run = run == no_index ? outers++ : run;
    stations[mode.station] = {mode.machine, run, by_setup};
  }
  first_outer_ = has_legs ? leg(machines, 0) : arrival(machines);
  first_inner_ = first_outer_ + outers;
  first_step_ = first_inner_ + problem.stations;
  prices.assign(first_step_ + modes.size(), 0);

  // An outer run pays what the two prices differ by, and an inner run the lesser. A new outer run
  // begins an inner one too, and so pays the greater in all.
  std::vector<Price> inner_price;
  std::vector<Price> opening;
  for (Index machine = 0; machine < machines; ++machine) {
    inner_price.push_back(std::min(setup[machine], load[machine]));
    opening.push_back(problem.first_setup.value_or(setup[machine]) -
                      std::max(setup[machine], load[machine]));
  }
  for (const PricedMode& mode : modes) {
    const Station& station = stations[mode.station];
    // The tool `none` is free to change to, so its runs may pay nothing for a tool.
    const bool is_loaded = mode.load == load[mode.machine];
    const Price spread = std::abs(setup[mode.machine] - load[mode.machine]);
    prices[outer(station.outer)] = scale.to_share(is_loaded || station.outer_is_setup ? spread : 0);
    prices[inner(mode.station)] = scale.to_share(is_loaded ? inner_price[mode.machine] : 0);
  }
  price_machines(problem, inner_price, opening);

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

/// `opening` is what the first step pays less what its runs are charged.
void Charges::price_machines(const Problem& problem, const std::vector<Price>& inner_price,
                             const std::vector<Price>& opening) {
  for (Index to = 0; to < machines; ++to) {
    Price cheapest = machines == 1 ? 0 : infinite;
    for (Index from = 0; from < machines; ++from) {
      cheapest = from == to ? cheapest : std::min(cheapest, problem.transfers(from, to));
    }
    // Legs make the patterns agree on the order of the machines, and arrivals converge faster.
    cheapest /= has_legs ? 2 : 1;
    prices[arrival(to)] = scale.to_share(cheapest + inner_price[to]);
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

#include "search/bound/charges.hpp"

#include "search/tuning.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

Price cheapest_transfer_to(const Problem& problem, Index to) {
  Price cheapest = problem.machines == 1 ? 0 : infinite;
  for (Index from = 0; from < problem.machines; ++from) {
    cheapest = from == to ? cheapest : std::min(cheapest, problem.transfers(from, to));
  }
  return cheapest;
}

/// Leaves room for a plan at the ceiling, and for rebates of about one change a step.
ShareScale scale_for(const Problem& problem, Price ceiling) {
  Price transfer = 0;
  Price arrival = 0;
  for (Index to = 0; to < problem.machines; ++to) {
    arrival = std::max(arrival, cheapest_transfer_to(problem, to));
    for (Index from = 0; from < problem.machines; ++from) {
      transfer = std::max(transfer, problem.transfers(from, to));
    }
  }
  Price change = std::ranges::max(problem.openings);
  for (const PricedMode& mode : problem.modes) {
    change = std::max(change, mode.setup + mode.tool_change);
  }
  double worst = 1;
  for (Op op = 0; op < problem.size(); ++op) {
    worst += static_cast<double>(problem.modes_of(op).back().cost + transfer + change);
  }
  for (const SoftPairs::Pair& soft : problem.rules.soft_pairs.list) {
    worst += static_cast<double>(soft.penalty);
  }
  const auto most = static_cast<double>(ceiling);
  return {ceiling,
          std::min(worst, most) +
              (std::min(static_cast<double>(arrival + change), 3 * most) * (problem.size() + 2))};
}

} // namespace

ShareScale::ShareScale(Price ceiling, double total) : ceiling_{ceiling} {
  for (; total > 1; total /= 2) {
    --shift_;
  }
}

Charges::Charges(const Problem& problem, Price ceiling)
    : machines{problem.machines}, has_legs{machines <= tuning::limits::machines_with_legs},
      scale{scale_for(problem, ceiling)}, first_tooling_{machines + problem.clampings},
      first_station_{first_tooling_ + problem.toolings},
      first_step_{first_station_ + problem.stations},
      first_arrival_{first_step_ + problem.outside()} {
  list.resize(has_legs ? leg(machines, 0) : arrival(machines));
  const std::vector<std::int64_t> apart = price_changes(problem, &Charge::apart);
  const std::vector<std::int64_t> nested = price_changes(problem, &Charge::nested);
  start_rebate = -std::min({std::ranges::min(apart), std::ranges::min(nested), std::int64_t{0}});
  start_rebate += start_rebate / 2;
  for (Index machine = 0; machine < machines; ++machine) {
    list[start(machine)] = {static_cast<Share>(apart[machine] + start_rebate),
                            static_cast<Share>(nested[machine] + start_rebate), machine};
  }

  // Raising a mandatory step's price gives the patterns that overlap on it more to share out.
  rebate = start_rebate;
  for (Op op = 0; op < problem.size(); ++op) {
    const std::int64_t rise = (start_rebate / 3) - scale.to_shares(problem.cheapest(op));
    step_rebate.push_back(problem.rules.routes.is_optional(op) ? 0 : rise);
    rebate += step_rebate[op];
    for (const PricedMode& mode : problem.modes_of(op)) {
      const auto price = static_cast<Share>(scale.to_shares(mode.cost) + step_rebate[op]);
      list[step(problem.index_of(mode))] = {price, price};
    }
  }
}

/// Gives the price of the start on each machine, which may be negative. The first visit pays its
/// arrival like any other, and gets it back there. Otherwise each pattern would begin on its own
/// favourite machine for nothing.
std::vector<std::int64_t> Charges::price_changes(const Problem& problem, Share Charge::* way) {
  const auto set = [&](Index charge, Index machine, std::int64_t price) {
    list[charge].*way = static_cast<Share>(price);
    list[charge].machine = machine;
    return price;
  };
  const std::span modes{problem.modes.data(), problem.outside()};
  std::vector<std::int64_t> setup(machines, 0); // The highest on each, if runs are nested.
  std::vector<std::int64_t> tool_change(machines, 0);
  for (const PricedMode& mode : modes.first(way == &Charge::nested ? modes.size() : 0)) {
    setup[mode.machine] = std::max(setup[mode.machine], scale.to_shares(mode.setup));
    tool_change[mode.machine] =
        std::max(tool_change[mode.machine], scale.to_shares(mode.tool_change));
  }

  // The least that a visit's first step pays beyond its runs, and the same for a plan's first step.
  std::vector<std::int64_t> entry(machines, infinite);
  std::vector<std::int64_t> opening(machines, infinite);
  for (const PricedMode& mode : modes) {
    const Index machine = mode.machine;
    const std::int64_t moved = std::min(setup[machine], tool_change[machine]);
    const std::int64_t clamp = scale.to_shares(mode.setup);
    const std::int64_t load = scale.to_shares(mode.tool_change);
    const std::int64_t charged =
        set(clamping(mode.clamping), machine, clamp - std::min(clamp, moved)) +
        set(tooling(mode.tooling), machine, load - std::min(load, moved)) +
        set(station(mode.station), machine, std::min({clamp, load, moved}));
    entry[machine] = std::min(entry[machine], clamp + load - charged);
    opening[machine] = std::min(opening[machine], scale.to_shares(problem.opening(mode)) - charged);
  }

  for (Index to = 0; to < machines; ++to) {
    // Legs make the patterns agree on the order of the machines, and arrivals converge faster.
    const std::int64_t cheapest =
        scale.to_shares(cheapest_transfer_to(problem, to)) / (has_legs ? 2 : 1);
    opening[to] -= set(arrival(to), to, cheapest + entry[to]);
    for (Index from = 0; has_legs && from < machines; ++from) {
      set(leg(from, to), to,
          from == to ? 0 : scale.to_shares(problem.transfers(from, to)) - cheapest);
    }
  }
  return opening;
}

} // namespace ppl::search

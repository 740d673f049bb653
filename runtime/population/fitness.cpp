#include "population/fitness.hpp"

#include "support/graph.hpp"

#include <algorithm>

namespace ppl::population {
namespace {

/// With no branch: in a young population, changes fall at random.
Cost only_if(bool due, Cost price) {
  return Cost::from_micros(price.micros() & -static_cast<std::int64_t>(due));
}

} // namespace

Fitness::Fitness(const Encoding& encoding)
    : encoding_{encoding}, model_{encoding.model()}, places_(encoding.operation_count()) {
  const Lot lot = model_.lot;
  for (const OperationId id : model_.operations.ids()) {
    for (const Mode& mode : encoding.modes(id)) {
      const SetupPrices clamping = setup_prices(model_, mode.machine, mode.setup);
      prices_.push_back({.work = preparation_on(model_.operations[id], mode.machine).cost +
                                 (lot * (mode.machine_cost + mode.tool_cost)),
                         .setup = clamping.setup + (lot * clamping.load),
                         .tool_change = only_if(!model_.tools[mode.tool].is_none,
                                                lot * model_.machines[mode.machine].tool_change)});
    }
  }
  std::vector<search::Transfers::Entry> entries;
  entries.reserve(model_.transfers.size());
  for (const auto& [from, to, price] : model_.transfers) {
    entries.push_back({node_of(from), node_of(to), price.micros()});
  }
  transfers_ = {node_of(model_.machines.size()), model_.machine_change.micros(),
                std::move(entries)};
}

Cost Fitness::first_setup(const Mode& mode) const {
  if (!model_.first_setup) {
    return prices_of(mode).setup;
  }
  return *model_.first_setup + (model_.lot * setup_prices(model_, mode.machine, mode.setup).load);
}

inline Cost Fitness::change(const Mode& from, const Mode& to) const {
  const Cost transfer = Cost::from_micros(transfers_(node_of(from.machine), node_of(to.machine)));
  const Prices& prices = prices_of(to);
  const std::size_t moved = from.machine.index() ^ to.machine.index();
  const bool new_setup = (moved | (from.setup.index() ^ to.setup.index())) != 0;
  const bool new_tool = (moved | (from.tool.index() ^ to.tool.index())) != 0;
  return transfer + only_if(new_setup, prices.setup) + only_if(new_tool, prices.tool_change);
}

Cost Fitness::penalties() const {
  Cost total;
  for (const SoftPair& pair : model_.soft_pairs) {
    std::uint32_t last_before = 0;
    for (const OperationId id : pair.before.operations) {
      last_before = std::max(last_before, places_[id.index()]);
    }
    const bool broken = std::ranges::any_of(pair.after.operations, [&](OperationId id) {
      return places_[id.index()] != 0 && places_[id.index()] < last_before;
    });
    total += only_if(broken, pair.penalty);
  }
  return model_.lot * total;
}

Cost Fitness::cost(const Wolf& wolf) {
  Cost total;
  const Mode* previous = nullptr;
  std::uint32_t place = 0;
  for (const OperationId id : wolf.order) {
    if (!encoding_.in_plan(wolf, id)) {
      places_[id.index()] = 0;
      continue;
    }
    const Mode& mode = encoding_.mode(wolf, id);
    total += prices_of(mode).work;
    total += previous != nullptr ? change(*previous, mode) : first_setup(mode);
    places_[id.index()] = ++place;
    previous = &mode;
  }
  return total + penalties();
}

} // namespace ppl::population

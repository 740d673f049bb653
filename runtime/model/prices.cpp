#include "model/prices.hpp"

#include <algorithm>
#include <array>

namespace ppl {
namespace {

constexpr std::array cost_terms{&Breakdown::machine,        &Breakdown::tool,
                                &Breakdown::machine_change, &Breakdown::tool_change,
                                &Breakdown::setup,          &Breakdown::violation};

/// Null if no item of the sorted list has that key.
template <class Item, class Key, class KeyOf>
const Item* find_sorted(const std::vector<Item>& items, const Key& key, KeyOf key_of) {
  const auto found = std::ranges::lower_bound(items, key, {}, key_of);
  return found != items.end() && key_of(*found) == key ? &*found : nullptr;
}

} // namespace

Cost transfer_price(const Model& model, MachineId from, MachineId to) {
  if (from == to) {
    return {};
  }
  const Transfer* listed =
      find_sorted(model.transfers, std::pair{from, to},
                  [](const Transfer& one) { return std::pair{one.from, one.to}; });
  return listed != nullptr ? listed->price : model.machine_change;
}

const Fixture* find_fixture(const Model& model, MachineId machine, SetupId setup) {
  return find_sorted(model.fixtures, std::pair{machine, setup},
                     [](const Fixture& one) { return std::pair{one.machine, one.setup}; });
}

SetupPrices setup_prices(const Model& model, MachineId machine, SetupId setup) {
  if (const Fixture* fixture = find_fixture(model, machine, setup)) {
    return fixture->prices;
  }
  const Machine& plain = model.machines[machine];
  return {plain.setup, plain.load, plain.setup_time, plain.load_time};
}

Preparation preparation_on(const Operation& operation, MachineId machine) {
  const Preparation* listed = find_sorted(operation.preparations, machine,
                                          [](const Preparation& one) { return one.machine; });
  return listed != nullptr ? *listed : Preparation{machine};
}

StepCharge charge_step(const Model& model, const std::vector<Step>& steps, std::size_t index) {
  const Step& step = steps[index];
  const Step& previous = steps[index == 0 ? 0 : index - 1];
  const Mode& mode = *find_mode(model, step);
  const Preparation preparation = preparation_on(model.operations[step.operation], step.machine);

  StepCharge charge{.lot_time = preparation.time, .piece_time = mode.time};
  auto& [per_lot, per_piece] = charge.cost;
  per_lot.machine = preparation.cost;
  per_piece.machine = mode.machine_cost;
  per_piece.tool = mode.tool_cost;

  charge.changes_machine = previous.machine != step.machine;
  per_lot.machine_change = transfer_price(model, previous.machine, step.machine);

  charge.changes_tool =
      (charge.changes_machine || previous.tool != step.tool) && !model.tools[step.tool].is_none;
  if (charge.changes_tool) {
    per_piece.tool_change = model.machines[step.machine].tool_change;
    charge.piece_time += model.machines[step.machine].tool_change_time;
  }

  charge.starts_setup = index == 0 || !share_setup(previous, step);
  if (charge.starts_setup) {
    const SetupPrices prices = setup_prices(model, step.machine, step.setup);
    per_lot.setup = index == 0 ? model.first_setup.value_or(prices.setup) : prices.setup;
    per_piece.setup = prices.load;
    charge.lot_time += prices.setup_time;
    charge.piece_time += prices.load_time;
  }
  return charge;
}

LotCost& operator+=(LotCost& sum, const LotCost& more) {
  for (const auto term : cost_terms) {
    sum.per_lot.*term += more.per_lot.*term;
    sum.per_piece.*term += more.per_piece.*term;
  }
  return sum;
}

Breakdown LotCost::at(Lot lot) const {
  Breakdown whole = per_lot;
  for (const auto term : cost_terms) {
    whole.*term += lot * per_piece.*term;
  }
  return whole;
}

} // namespace ppl

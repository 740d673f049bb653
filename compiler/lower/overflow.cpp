#include "lower/overflow.hpp"

#include "model/limits.hpp"
#include "resolve/codes.hpp"
#include "resolve/wording.hpp"
#include "rules/soft.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

constexpr std::int64_t most_micros = ppl::limits::total_micros;

/// Room for every charge of one piece to be rounded up.
constexpr std::int64_t rounding_micros = Cost::scale;

Charge charge_of(const syntax::Setting& setting) {
  return Charge{Cost::from_micros(setting.value.micros)};
}

Charge charge_of(Minutes time) {
  return Charge{Cost::from_micros(time.micros())};
}

Diagnostic overflow(Span place, const std::string& what) {
  return diagnose(codes::cost_overflow, place,
                  what + " could overflow: the limit is " + with_commas(most_micros / Cost::scale))
      .with_label("this adds the most");
}

} // namespace

void OverflowCheck::Total::add(Charge charge, Span span) {
  sum += charge;
  if (largest < charge) {
    largest = charge;
    place = span;
  }
}

void OverflowCheck::Total::add(const Total& other) {
  sum += other.sum;
  if (largest < other.largest) {
    largest = other.largest;
    place = other.place;
  }
}

OverflowCheck::Total OverflowCheck::Total::times(std::size_t count) const {
  return {sum.times(count), largest.times(count), place};
}

void OverflowCheck::Changes::add(const syntax::Setting* price, const Settings& machine) {
  if (price != nullptr) {
    cost.add(Charge::for_price(price->value, machine), price->span);
    time.add(charge_of(time_of(price->value)), price->span);
  }
}

OverflowCheck::OverflowCheck(const Part& part, const Selection& base)
    : part_{part}, outages_{outages_in(part, base)}, own_{layer_of(part.conditions)} {
  for (const OperationDecl& operation : part.operations) {
    add_operation(operation);
  }
  const Duration moment{syntax::Number{1}};
  for (std::size_t index = 0; index < part.machines.size(); ++index) {
    if (available_.outage(MachineId{index})) {
      continue;
    }
    const MachineDecl& machine = part.machines[MachineId{index}];
    const Settings& own = machine.settings;
    setups_.add(own.find(Key::setup), own);
    loads_.add(own.find(Key::load), own);
    tool_changes_.add(own.find(Key::tool_change), own);
    for (const FixtureDecl& fixture : machine.fixtures) {
      setups_.add(fixture.settings.find(Key::setup), own);
      loads_.add(fixture.settings.find(Key::load), own);
    }
    if (Charge::for_time(highest_rate_, moment) < Charge::for_time(own, moment)) {
      highest_rate_ = own;
    }
  }
  for (const ScenarioDecl& scenario : part.scenarios) {
    scenarios_.add(layer_of(scenario.conditions));
  }
}

void OverflowCheck::add_operation(const OperationDecl& operation) {
  const syntax::Setting* own_cost = operation.settings.find(Key::cost);
  Total machines;
  Total tools;
  Minutes longest;
  for (const Pairing& pairing : operation.pairings) {
    if (!available_.allows(pairing)) {
      continue;
    }
    const ToolDecl& tool = part_.tools[pairing.tool];
    machines.add(machine_charge(part_, operation, pairing),
                 own_cost != nullptr ? operation.name_span
                                     : part_.machines[pairing.machine].name_span);
    tools.add(Charge::for_use(tool.settings, pairing.exact), tool.name_span);
    longest = std::max(longest, pairing.time);
  }
  machines_.add(machines.largest, machines.place);
  tools_.add(tools.largest, tools.place);
  piece_minutes_.add(charge_of(longest), operation.name_span);

  Charge preparing;
  Minutes preparing_time;
  for (const auto& [machine, time] : operation.preparations) {
    if (available_.outage(machine)) {
      continue;
    }
    preparing = std::max(preparing, Charge::for_time(part_.machines[machine].settings, time));
    preparing_time = std::max(preparing_time, time.minutes());
  }
  preparations_.add(preparing, operation.name_span);
  lot_minutes_.add(charge_of(preparing_time), operation.name_span);
  if (const syntax::Setting* wait = operation.settings.find(Key::wait)) {
    lot_minutes_.add(charge_of(Duration{wait->value}.minutes()), wait->span);
  }
}

OverflowCheck::Layer OverflowCheck::layer_of(const Conditions& conditions) const {
  Layer layer;
  const TransferPrice* highest = nullptr;
  for (const TransferPrice& transfer : conditions.transfers) {
    if ((highest == nullptr || highest->price < transfer.price) &&
        !available_.outage(transfer.from) && !available_.outage(transfer.to)) {
      highest = &transfer;
    }
  }
  if (highest != nullptr) {
    layer.transfers.add(Charge{highest->price}, highest->span);
  }
  for (const RuleId id : conditions.rules) {
    const Rule& rule = part_.rules[id];
    if (rule.penalty) {
      layer.penalties.add(Charge{*rule.penalty}.times(count_pairs(rule)), rule.span);
    } else if (rule.kind == RuleKind::soft) {
      layer.unpriced_pairs += count_pairs(rule);
    }
  }
  return layer;
}

OverflowCheck::Layer OverflowCheck::layers_down_to(std::optional<ScenarioId> scenario) const {
  if (!scenario) {
    return own_;
  }
  Layer all = layers_down_to(part_.scenarios[*scenario].extends);
  all.transfers.add(scenarios_[*scenario].transfers);
  all.penalties.add(scenarios_[*scenario].penalties);
  all.unpriced_pairs += scenarios_[*scenario].unpriced_pairs;
  return all;
}

OverflowCheck::Changes OverflowCheck::at_every_step(Changes own,
                                                    const syntax::Setting* general) const {
  own.add(general, highest_rate_);
  own.cost.sum = own.cost.largest.times(part_.operations.size());
  own.time.sum = own.time.largest.times(part_.operations.size());
  return own;
}

OverflowCheck::Worst OverflowCheck::worst_plan(const Selection& selection, const Settings& costs,
                                               std::size_t lot) const {
  const auto with_general = [&](Total total, Key key, std::size_t count) {
    if (const syntax::Setting* setting = costs.find(key)) {
      total.add(charge_of(*setting).times(count), setting->span);
    }
    return total;
  };
  const auto for_lot = [&](Total once, const Total& each) {
    once.add(each.times(lot));
    return once;
  };
  const Layer layer = layers_down_to(selection.scenario);
  const Changes setups = at_every_step(setups_, costs.find(Key::setup));
  const Changes loads = at_every_step(loads_, costs.find(Key::load));
  const Changes tool_changes = at_every_step(tool_changes_, costs.find(Key::tool_change));
  const Changes moves = at_every_step({layer.transfers}, costs.find(Key::machine_change));
  Total time = for_lot(for_lot(setups.time, loads.time), tool_changes.time);
  time.add(for_lot(lot_minutes_, piece_minutes_));
  return {{{{Key::setup, for_lot(with_general(setups.cost, Key::first_setup, 1), loads.cost)},
            {Key::tool_change, tool_changes.cost.times(lot)},
            {Key::machine_change, moves.cost},
            {Key::violation,
             with_general(layer.penalties, Key::violation, layer.unpriced_pairs).times(lot)},
            {Key::machine, for_lot(preparations_, machines_)},
            {Key::tool, tools_.times(lot)}}},
          time};
}

std::optional<Diagnostic> OverflowCheck::run(const Selection& selection) const {
  std::optional<Diagnostic> error = judge(selection);
  if (error && outages_in(part_, selection).size() > outages_.size()) {
    return OverflowCheck{part_, selection}.judge(selection);
  }
  return error;
}

std::optional<Diagnostic> OverflowCheck::judge(const Selection& selection) const {
  const Prices prices{part_, selection};
  const Lot lot = lot_in(part_, selection);
  const auto pieces = static_cast<std::size_t>(lot.pieces());
  const Worst worst = worst_plan(selection, prices.costs(), pieces);
  const std::string where = (pieces > 1 ? " for a lot of " + with_commas(pieces) : "") +
                            in_scenario(part_, selection.scenario);
  if (worst.time.sum.weighted(Cost::scale).micros() >= most_micros) {
    return overflow(worst.time.place, "a plan's time" + where);
  }
  Cost total = lot * Cost::from_micros(rounding_micros);
  Cost largest;
  Span place;
  for (const auto& [term, charges] : worst.terms) {
    const Cost weighted = prices.weigh(term, charges.sum);
    total += weighted;
    if (weighted > largest) {
      largest = weighted;
      place = charges.place;
    }
  }
  if (total.micros() < most_micros) {
    return std::nullopt;
  }
  return overflow(place, "a plan's cost" + where)
      .with_help(std::string{pieces > 1 ? "plan a smaller lot, or " : ""} +
                 "state the prices in a larger unit; to rule a machine out, use 'unavailable'");
}

} // namespace ppl::frontend

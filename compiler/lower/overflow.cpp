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

/// Room for every charge of a plan to be rounded up.
constexpr std::int64_t rounding_micros = Cost::scale;

Charge charge_of(const syntax::Setting& setting) {
  return Charge{Cost::from_micros(setting.value.micros)};
}

Diagnostic overflow(Span place, const std::string& what) {
  return diagnose(codes::cost_overflow, place,
                  what + " could overflow: the limit is " + with_commas(most_micros / Cost::scale))
      .with_label("this adds the most");
}

} // namespace

void OverflowCheck::Total::add(Charge charge, Span span) {
  add({charge, charge, span});
}

void OverflowCheck::Total::add(const Total& other) {
  sum += other.sum;
  if (largest < other.largest) {
    largest = other.largest;
    place = other.place;
  }
}

OverflowCheck::OverflowCheck(const Part& part) : part_{part}, own_{layer_of(part.conditions)} {
  for (const OperationDecl& operation : part.operations) {
    add_operation(operation);
  }
  for (const MachineDecl& machine : part.machines) {
    if (const syntax::Setting* own = machine.settings.find(Key::setup)) {
      setups_.add(charge_of(*own), own->span);
    }
    if (const syntax::Setting* own = machine.settings.find(Key::tool_change)) {
      tool_changes_.add(charge_of(*own), own->span);
    }
  }
  for (const ScenarioDecl& scenario : part.scenarios) {
    scenarios_.add(layer_of(scenario.conditions));
  }
}

void OverflowCheck::add_operation(const OperationDecl& operation) {
  Total machines;
  Total tools;
  Minutes longest;
  for (const Pairing& pairing : operation.pairings) {
    const MachineDecl& machine = part_.machines[pairing.machine];
    const ToolDecl& tool = part_.tools[pairing.tool];
    machines.add({machine.settings, pairing.time}, machine.name_span);
    tools.add({tool.settings, pairing.time}, tool.name_span);
    longest = std::max(longest, pairing.time);
  }
  machines_.add(machines.largest, machines.place);
  tools_.add(tools.largest, tools.place);
  minutes_.add(Charge{Cost::from_micros(longest.micros())}, operation.name_span);
}

OverflowCheck::Layer OverflowCheck::layer_of(const Conditions& conditions) const {
  Layer layer;
  const auto highest = std::ranges::max_element(conditions.transfers, {}, &TransferPrice::price);
  if (highest != conditions.transfers.end()) {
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

OverflowCheck::Terms OverflowCheck::most_expensive_plan(const Selection& selection,
                                                        const Settings& costs) const {
  const auto with_general = [&](Total total, Key key, std::size_t count) {
    if (const syntax::Setting* setting = costs.find(key)) {
      total.add(charge_of(*setting).times(count), setting->span);
    }
    return total;
  };
  const auto at_every_step = [&](const Total& own_prices, Key key) {
    Total total = with_general(own_prices, key, 1);
    total.sum = total.largest.times(part_.operations.size());
    return total;
  };
  const Layer layer = layers_down_to(selection.scenario);
  return {{{Key::setup, with_general(at_every_step(setups_, Key::setup), Key::first_setup, 1)},
           {Key::tool_change, at_every_step(tool_changes_, Key::tool_change)},
           {Key::machine_change, at_every_step(layer.transfers, Key::machine_change)},
           {Key::violation, with_general(layer.penalties, Key::violation, layer.unpriced_pairs)},
           {Key::machine, machines_},
           {Key::tool, tools_}}};
}

std::optional<Diagnostic> OverflowCheck::run(const Selection& selection) const {
  if (minutes_.sum.weighted(Cost::scale).micros() >= most_micros) {
    return overflow(minutes_.place, "a plan's time");
  }
  const Prices prices{part_, selection};
  Cost total = Cost::from_micros(rounding_micros);
  Cost largest;
  Span place;
  for (const auto& [term, charges] : most_expensive_plan(selection, prices.costs())) {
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
  return overflow(place, "a plan's cost" + in_scenario(part_, selection.scenario))
      .with_help("state the prices in a larger unit; to rule a machine out, use 'unavailable'");
}

} // namespace ppl::frontend

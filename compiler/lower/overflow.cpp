#include "lower/overflow.hpp"

#include "diagnostics/codes/analysis.hpp"
#include "model/limits.hpp"
#include "resolve/compilation.hpp"
#include "resolve/wording.hpp"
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

std::size_t count_pairs(const Rule& rule) {
  std::size_t pairs = 0;
  std::size_t earlier = 0;
  for (const std::vector<Term>& list : rule.lists) {
    pairs += earlier * list.size();
    earlier += list.size();
  }
  return pairs;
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

OverflowCheck::OverflowCheck(const Part& part) : part_{part} {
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
  add_layer(part.conditions);
  for (const ScenarioDecl& scenario : part.scenarios) {
    add_layer(scenario.conditions);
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

void OverflowCheck::add_layer(const Conditions& conditions) {
  Layer& layer = layers_[&conditions];
  const auto dearest = std::ranges::max_element(conditions.transfers, {}, &TransferPrice::price);
  if (dearest != conditions.transfers.end()) {
    layer.transfers.add(Charge{dearest->price}, dearest->span);
  }
  for (const RuleId id : conditions.rules) {
    const Rule& rule = part_.rules[id];
    if (rule.penalty) {
      layer.penalties.add(Charge{*rule.penalty}.times(count_pairs(rule)), rule.span);
    } else if (rule.kind == RuleKind::soft) {
      layer.unpriced_pairs += count_pairs(rule);
    }
  }
}

std::map<Key, OverflowCheck::Total> OverflowCheck::dearest_plan(const Selection& selection,
                                                                const Settings& costs) const {
  std::map<Key, Total> terms{{Key::machine, machines_},
                             {Key::tool, tools_},
                             {Key::setup, setups_},
                             {Key::tool_change, tool_changes_}};
  const auto add_general = [&](Key term, Key key, std::size_t count) {
    if (const syntax::Setting* setting = costs.find(key)) {
      terms[term].add(charge_of(*setting).times(count), setting->span);
    }
  };
  std::size_t unpriced_pairs = 0;
  for (const Conditions* conditions : layers(part_, selection)) {
    const Layer& layer = layers_.at(conditions);
    terms[Key::machine_change].add(layer.transfers);
    terms[Key::violation].add(layer.penalties);
    unpriced_pairs += layer.unpriced_pairs;
  }
  for (const Key change : {Key::machine_change, Key::tool_change, Key::setup}) {
    add_general(change, change, 1);
    terms[change].sum = terms[change].largest.times(part_.operations.size());
  }
  add_general(Key::setup, Key::first_setup, 1);
  add_general(Key::violation, Key::violation, unpriced_pairs);
  return terms;
}

std::optional<Diagnostic> OverflowCheck::run(const Selection& selection) const {
  if (minutes_.sum.weighted(Cost::scale).micros() >= most_micros) {
    return overflow(minutes_.place, "a plan's time");
  }
  const Prices prices{part_, selection};
  Cost total = Cost::from_micros(rounding_micros);
  Cost largest;
  Span place;
  for (const auto& [term, charges] : dearest_plan(selection, prices.costs())) {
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

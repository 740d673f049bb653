#include "lower/selection.hpp"

#include "resolve/suggestions.hpp"
#include "resolve/wording.hpp"
#include "support/text.hpp"
#include "syntax/literals.hpp"

#include <algorithm>
#include <iterator>

namespace ppl::frontend {
namespace {

std::string unknown(const Part& part, std::string_view name, Kinds kinds) {
  std::string message = "the part has no " + describe(kinds) + " " + in_quotes(name);
  if (const auto nearest = suggest(part, name, kinds)) {
    message += "; did you mean " + in_quotes(*nearest) + "?";
  }
  return message;
}

Settings merged(const Part& part, const Selection& selection, Settings Conditions::* block) {
  Settings result;
  for (const Conditions* layer : layers(part, selection)) {
    for (const syntax::Setting& setting : (layer->*block).all()) {
      result.set(setting);
    }
  }
  return result;
}

Outage outage_of(const Part& part, SymbolId resource) {
  const Symbol& named = part.symbols[resource];
  Outage outage;
  for (const SymbolId id : named.kind == SymbolKind::group
                               ? part.groups[GroupId{named.index}].members
                               : std::vector{resource}) {
    const Symbol& symbol = part.symbols[id];
    if (symbol.kind == SymbolKind::machine) {
      outage.machines.emplace_back(symbol.index);
    } else if (symbol.kind == SymbolKind::tool) {
      outage.tools.emplace_back(symbol.index);
    }
  }
  return outage;
}

} // namespace

ScenarioId scenario_named(const Part& part, std::string_view name) {
  if (const auto found = part.symbols.find(Namespace::scenarios, syntax::normalize_name(name))) {
    return ScenarioId{part.symbols[*found].index};
  }
  std::string message = unknown(part, name, {SymbolKind::scenario});
  if (!message.ends_with('?') && !part.scenarios.empty()) {
    std::vector<std::string_view> names;
    for (const ScenarioDecl& scenario : part.scenarios) {
      names.push_back(scenario.name);
    }
    message += "; it has " + listed(names, "and");
  }
  throw SelectionError{message};
}

SymbolId resource_named(const Part& part, std::string_view name) {
  const Kinds kinds = {SymbolKind::machine, SymbolKind::tool};
  const auto found = part.symbols.find(Namespace::resources, syntax::normalize_name(name));
  if (!found) {
    throw SelectionError{unknown(part, name, kinds)};
  }
  if (!is_one_of(part, part.symbols[*found], kinds)) {
    throw SelectionError{in_quotes(name) + " is " + describe(part, part.symbols[*found]) +
                         ", not a machine or tool"};
  }
  return *found;
}

Selection select(const Part& part, const std::optional<std::string>& scenario,
                 const std::vector<std::string>& without, std::optional<Lot> lot) {
  if (lot && (*lot < Lot{1} || *lot > Lot{syntax::max_pieces})) {
    throw LotError{"a lot is a whole number from 1 to " + with_commas(syntax::max_pieces)};
  }
  Selection selection{.lot = lot};
  if (scenario) {
    selection.scenario = scenario_named(part, *scenario);
  }
  for (const std::string& name : without) {
    const SymbolId resource = resource_named(part, name);
    if (std::ranges::find(selection.without, resource) == selection.without.end()) {
      selection.without.push_back(resource);
    }
  }
  return selection;
}

std::vector<const Conditions*> layers(const Part& part, const Selection& selection) {
  std::vector<const Conditions*> found;
  for (auto id = selection.scenario; id; id = part.scenarios[*id].extends) {
    found.push_back(&part.scenarios[*id].conditions);
  }
  found.push_back(&part.conditions);
  std::ranges::reverse(found);
  return found;
}

Settings costs_in(const Part& part, const Selection& selection) {
  return merged(part, selection, &Conditions::costs);
}

Settings weights_in(const Part& part, const Selection& selection) {
  return merged(part, selection, &Conditions::weights);
}

Lot lot_in(const Part& part, const Selection& selection) {
  Lot stated;
  for (const Conditions* layer : layers(part, selection)) {
    stated = layer->lot ? Lot{layer->lot->value.whole()} : stated;
  }
  return selection.lot.value_or(stated);
}

std::string_view currency_in(const Part& part, const Selection& selection) {
  std::string_view currency;
  for (const Conditions* layer : layers(part, selection)) {
    currency = layer->currency ? layer->currency->value.text : currency;
  }
  return currency;
}

std::vector<TransferPrice> transfers_in(const Part& part, const Selection& selection) {
  const auto machines = [](const TransferPrice& price) { return std::pair{price.from, price.to}; };
  std::vector<TransferPrice> prices;
  for (const Conditions* layer : layers(part, selection)) {
    if (!layer->transfers.empty()) {
      // Of two prices for one pair, a union keeps the one from its first range.
      std::vector<TransferPrice> both;
      both.reserve(prices.size() + layer->transfers.size());
      std::ranges::set_union(layer->transfers, prices, std::back_inserter(both), {}, machines,
                             machines);
      prices = std::move(both);
    }
  }
  return prices;
}

std::vector<RuleId> rules_in(const Part& part, const Selection& selection) {
  std::vector<RuleId> rules;
  for (const Conditions* layer : layers(part, selection)) {
    rules.insert(rules.end(), layer->rules.begin(), layer->rules.end());
  }
  return rules;
}

std::vector<Outage> outages_in(const Part& part, const Selection& selection) {
  std::vector<Outage> outages;
  for (const Conditions* layer : layers(part, selection)) {
    outages.insert(outages.end(), layer->outages.begin(), layer->outages.end());
  }
  for (const SymbolId resource : selection.without) {
    outages.push_back(outage_of(part, resource));
  }
  return outages;
}

Availability::Availability(const Part& part, const std::vector<Outage>& outages)
    : machines_(part.machines.size()), tools_(part.tools.size()) {
  for (const Outage& outage : outages) {
    for (const MachineId machine : outage.machines) {
      machines_[machine] = machines_[machine].value_or(outage.span);
    }
    for (const ToolId tool : outage.tools) {
      tools_[tool] = tools_[tool].value_or(outage.span);
    }
  }
}

bool Availability::allows(const OperationDecl& operation) const {
  return std::ranges::any_of(operation.pairings,
                             [&](const Pairing& pairing) { return allows(pairing); });
}

} // namespace ppl::frontend

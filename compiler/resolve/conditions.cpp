#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "resolve/rules.hpp"
#include "resolve/wording.hpp"
#include "support/sort.hpp"
#include "support/text.hpp"

namespace ppl::frontend {
namespace {

/// Gathers the statements of the part, from all its files, or of one scenario.
class ConditionsBuilder {
public:
  ConditionsBuilder(Resolver& resolver, RuleResolver& rules, std::optional<ScenarioId> scenario)
      : resolver_{resolver}, part_{resolver.part()}, rules_{rules}, scenario_{scenario},
        conditions_{scenario ? part_.scenarios[*scenario].conditions : part_.conditions} {}

  /// A file must come after those that it imports.
  void add(const syntax::Conditions& written) {
    costs_.insert(costs_.end(), written.costs.begin(), written.costs.end());
    weights_.insert(weights_.end(), written.weights.begin(), written.weights.end());
    for (const syntax::Setting& lot : written.lots) {
      conditions_.lot = lot;
      lots_.push_back(lot.span);
    }
    for (const syntax::StringStatement& currency : written.currencies) {
      conditions_.currency = currency;
      currencies_.push_back(currency.span);
    }
    conditions_.transfers.reserve(conditions_.transfers.size() + written.transfers.size());
    for (const syntax::Transfer& transfer : written.transfers) {
      add(transfer);
    }
    for (const syntax::ListStatement& statement : written.unavailable) {
      const Resolved named =
          resolver_.resolve(statement.names, {SymbolKind::machine, SymbolKind::tool});
      conditions_.outages.push_back({statement.span,
                                     resolver_.ids<MachineId>(named.symbols, SymbolKind::machine),
                                     resolver_.ids<ToolId>(named.symbols, SymbolKind::tool)});
    }
    for (const syntax::Rule& rule : written.rules) {
      if (const std::optional<RuleId> id = rules_.add(rule, scenario_)) {
        conditions_.rules.push_back(*id);
      }
    }
  }

  void finish() {
    resolver_.check_overrides("'lot'", lots_);
    resolver_.check_overrides("'currency'", currencies_);
    conditions_.costs = settle(std::move(costs_), "the cost ");
    conditions_.weights = settle(std::move(weights_), "the weight ");
    keep_winners(
        conditions_.transfers,
        [](const TransferPrice& price) { return SortKey(price.from.index(), price.to.index()); },
        [&](const TransferPrice& price) {
          return "the price of a change from " + in_quotes(part_.machines[price.from].name) +
                 " to " + in_quotes(part_.machines[price.to].name);
        });
  }

private:
  std::optional<MachineId> one_machine(const syntax::Name& name) {
    const std::optional<SymbolId> found = resolver_.find(name, {SymbolKind::machine});
    if (!found) {
      return std::nullopt;
    }
    const Symbol& symbol = part_.symbols[*found];
    if (symbol.kind == SymbolKind::group) {
      resolver_.report(
          diagnose(codes::wrong_kind, name.span,
                   in_quotes(name.text) + " is a group, not one machine")
              .with_note(symbol.definition, "declared here")
              .with_help("give each pair of machines a 'machine_change' line of its own"));
      return std::nullopt;
    }
    return MachineId{symbol.index};
  }

  void add(const syntax::Transfer& transfer) {
    const std::optional<MachineId> from = one_machine(transfer.from);
    const std::optional<MachineId> to = one_machine(transfer.to);
    if (from && from == to) {
      resolver_.report(diagnose(codes::self_transfer, transfer.span,
                                "staying on " + in_quotes(transfer.from.text) +
                                    " is not a machine change, so this price is never charged"));
    } else if (from && to) {
      conditions_.transfers.push_back(
          {*from, *to, Cost::from_micros(transfer.price.micros), transfer.span});
    }
  }

  Settings settle(std::vector<syntax::Setting> written, const std::string& prefix) {
    keep_winners(
        written,
        [](const syntax::Setting& setting) {
          return SortKey{static_cast<std::uint32_t>(setting.key), 0};
        },
        [&](const syntax::Setting& setting) { return prefix + in_quotes(to_string(setting.key)); });
    Settings settings;
    for (const syntax::Setting& setting : written) {
      settings.set(setting);
    }
    return settings;
  }

  /// Sorts by key, and keeps the last entry of each: only its file can import all the others.
  template <class Entry, class KeyOf, class NameOf>
  void keep_winners(std::vector<Entry>& entries, KeyOf key_of, NameOf name_of) {
    stable_sort_by(entries, key_of);
    std::size_t kept = 0;
    for (std::size_t first = 0, last = 0; first < entries.size(); first = ++last) {
      while (last + 1 < entries.size() && key_of(entries[last + 1]) == key_of(entries[first])) {
        ++last;
      }
      if (last > first) {
        std::vector<Span> given;
        for (std::size_t index = first; index <= last; ++index) {
          given.push_back(entries[index].span);
        }
        resolver_.check_overrides(name_of(entries[last]), given);
      }
      entries[kept++] = entries[last];
    }
    entries.resize(kept);
  }

  Resolver& resolver_;
  Part& part_;
  RuleResolver& rules_;
  std::optional<ScenarioId> scenario_;
  Conditions& conditions_;
  std::vector<syntax::Setting> costs_;
  std::vector<syntax::Setting> weights_;
  std::vector<Span> lots_;
  std::vector<Span> currencies_;
};

/// Links are made one at a time, so the one that would close a loop is found and left out.
void extend(Resolver& resolver, ScenarioId id, const syntax::Name& name,
            ById<ScenarioId, Span>& links) {
  Part& part = resolver.part();
  const std::optional<SymbolId> found = resolver.find(name, {SymbolKind::scenario});
  if (!found) {
    return;
  }
  const ScenarioId base{part.symbols[*found].index};
  std::optional<ScenarioId> above = base;
  while (above && above != id) {
    above = part.scenarios[*above].extends;
  }
  if (!above) {
    part.scenarios[id].extends = base;
    links[id] = name.span;
    return;
  }
  const auto named = [&](ScenarioId scenario) { return in_quotes(part.scenarios[scenario].name); };
  Diagnostic error =
      diagnose(codes::scenario_cycle, name.span, "scenario " + named(id) + " extends itself");
  for (ScenarioId step = base; step != id; step = *part.scenarios[step].extends) {
    error.with_note(links[step], named(step) + " extends " + named(*part.scenarios[step].extends));
  }
  clip_notes(error, 20);
  resolver.report(std::move(error));
}

} // namespace

void declare_scenarios(Resolver& resolver) {
  auto& scenarios = resolver.part().scenarios;
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::Scenario& written : tree->scenarios) {
      require_within(limits::scenarios, scenarios.size() + 1, written.name.span);
      const Declared declared = declared_by(written);
      resolver.declare(SymbolKind::scenario, declared, scenarios.add({declared}).index());
    }
  }
}

void define_conditions(Resolver& resolver, RuleResolver& rules) {
  Tally transfers{limits::transfers};
  const auto count_transfers = [&](const syntax::Conditions& written) {
    if (!written.transfers.empty()) {
      transfers.add(written.transfers.size(), written.transfers.back().span);
    }
  };
  ConditionsBuilder own{resolver, rules, std::nullopt};
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    count_transfers(tree->conditions);
    own.add(tree->conditions);
  }
  own.finish();

  ById<ScenarioId, Span> links(resolver.part().scenarios.size());
  std::size_t next = 0;
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::Scenario& written : tree->scenarios) {
      const ScenarioId id{next++};
      if (written.extends) {
        extend(resolver, id, *written.extends, links);
      }
      ConditionsBuilder builder{resolver, rules, id};
      count_transfers(written.conditions);
      builder.add(written.conditions);
      builder.finish();
    }
  }
}

} // namespace ppl::frontend

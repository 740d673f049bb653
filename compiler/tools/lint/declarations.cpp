#include "resolve/wording.hpp"
#include "support/text.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/lints.hpp"
#include "tools/lint/removal.hpp"

#include <algorithm>

namespace ppl::lint {
namespace {

using namespace frontend;

template <class Test>
bool any_conditions(const Part& part, Test test) {
  return test(part.conditions) ||
         std::ranges::any_of(part.scenarios, test, &ScenarioDecl::conditions);
}

bool prices_a_change(const Settings& settings) {
  return std::ranges::any_of(settings.all(), [](const syntax::Setting& setting) {
    return setting.key == Key::machine_change || setting.key == Key::tool_change ||
           setting.key == Key::setup || setting.key == Key::load;
  });
}

void lint_change_costs(Context& context) {
  const Part& part = context.part;
  const bool is_priced =
      std::ranges::any_of(part.machines,
                          [](const MachineDecl& machine) {
                            return prices_a_change(machine.settings) ||
                                   std::ranges::any_of(machine.fixtures, prices_a_change,
                                                       &FixtureDecl::settings);
                          }) ||
      any_conditions(part, [](const Conditions& conditions) {
        return prices_a_change(conditions.costs) || !conditions.transfers.empty();
      });
  if (is_priced) {
    return;
  }
  const auto first = std::ranges::find_if(
      part.features, [&](const FeatureDecl& feature) { return context.in_root(feature.span); });
  Span place = part.title_span;
  if (!place.has_place()) {
    place = first != part.features.end() ? first->name_span
                                         : context.compilation.trees.front().imports.front().span;
  }
  // The warning is about the whole file, so an `allow` counts wherever it stands.
  for (const syntax::Allow& allow : context.compilation.trees.front().allows) {
    if (context.compilation.allowances.silence(codes::no_change_costs, allow.statement)) {
      return;
    }
  }
  context.report(
      diagnose(codes::no_change_costs, place,
               "the part has no change costs, so changing machine, tool or setup is free")
          .with_help("add prices, such as 'costs { machine_change 160; tool_change 20; "
                     "setup 100 }'"));
}

/// A rule has a price if any scenario that it holds in gives `violation`.
void lint_penalties(Context& context) {
  const Part& part = context.part;
  if (part.conditions.costs.find(Key::violation) != nullptr) {
    return;
  }
  std::set<std::optional<ScenarioId>> priced;
  for (std::size_t index = 0; index < part.scenarios.size(); ++index) {
    std::optional<ScenarioId> scenario{index};
    if (costs_in(part, {scenario}).find(Key::violation) != nullptr) {
      while (priced.insert(scenario).second && scenario) {
        scenario = part.scenarios[*scenario].extends;
      }
    }
  }
  for (const Rule& rule : part.rules) {
    if (rule.kind == RuleKind::soft && !rule.penalty && !priced.contains(rule.scenario) &&
        context.in_root(rule.span)) {
      context.report(diagnose(codes::soft_without_price, rule.span,
                              "this soft rule has no price, so breaking it is free")
                         .with_help("add 'penalty N' to it, or 'violation N' to 'costs'"));
    }
  }
}

Fix removal_of(const Compilation& compilation, const Symbol& symbol) {
  const std::string title = "remove the " + std::string{to_string(symbol.kind)};
  if (symbol.kind == SymbolKind::direction) {
    const std::vector<syntax::Name>& names =
        std::ranges::lower_bound(compilation.trees.front().directions, symbol.statement, {},
                                 &syntax::ListStatement::span)
            ->names;
    if (names.size() > 1) {
      const auto name = std::ranges::lower_bound(names, symbol.definition, {}, &syntax::Name::span);
      return remove(compilation, names, static_cast<std::size_t>(name - names.begin()));
    }
  }
  // Machines and tools hold prices that somebody looked up, and `--without` may name them.
  const bool is_priced = symbol.kind == SymbolKind::machine || symbol.kind == SymbolKind::tool;
  return remove(compilation, symbol.statement, title,
                is_priced ? FixSafety::guess : FixSafety::keeps_meaning);
}

void lint_resources(Context& context) {
  const Symbols& symbols = context.part.symbols;
  ById<SymbolId, bool> used(symbols.all().size());
  for (const Reference& reference : symbols.references()) {
    used[reference.symbol] = true;
  }
  const bool uses_any = used[*symbols.find(Namespace::resources, "any")];
  for (const SymbolId id : symbols.all().ids()) {
    const Symbol& symbol = symbols[id];
    if (used[id] || namespace_of(symbol.kind) != Namespace::resources ||
        !context.in_root(symbol.definition) || (uses_any && symbol.kind == SymbolKind::direction)) {
      continue;
    }
    Diagnostic warning = diagnose(codes::unused_declaration, symbol.definition,
                                  std::string{to_string(symbol.kind)} + " " +
                                      in_quotes(symbol.name) + " is never used");
    warning.fix = removal_of(context.compilation, symbol);
    context.report(std::move(warning));
  }
}

void lint_times(Context& context, const OperationDecl& operation) {
  // A template's line may fit another use of it.
  if (std::ranges::all_of(operation.times, &TimeLine::fits) || operation.is_from_template ||
      !context.in_root(operation.span)) {
    return;
  }
  // A listed machine is still a candidate if no fixture of today's reaches the operation.
  std::set<MachineId> out_of_reach{operation.machines.items.begin(),
                                   operation.machines.items.end()};
  std::erase_if(out_of_reach, [&](MachineId id) {
    return !clampings(context.part.machines[id], operation).empty();
  });
  for (const TimeLine& line : operation.times) {
    // With no pairing at all, the operation's lack of a mode is the fault.
    if (line.fits || operation.pairings.empty() ||
        std::ranges::any_of(line.on, [&](MachineId id) { return out_of_reach.contains(id); })) {
      continue;
    }
    Diagnostic warning = diagnose(codes::unused_time, line.span,
                                  "this time fits no candidate of " + in_quotes(operation.name));
    if (!line.on.empty()) {
      warning.with_note(operation.machines.span, "its machines are listed here");
    }
    if (!line.with.empty()) {
      warning.with_note(operation.tools.span, "its tools are listed here");
    }
    warning.fix = remove(context.compilation, line.span, "remove the line, or add the candidate",
                         FixSafety::keeps_meaning);
    context.report(std::move(warning));
  }
}

} // namespace

void lint_prices(Context& context) {
  lint_change_costs(context);
  lint_penalties(context);
}

void lint_unused(Context& context) {
  lint_resources(context);
  for (const OperationDecl& operation : context.part.operations) {
    lint_times(context, operation);
  }
  for (const FeatureDecl& feature : context.part.features) {
    if (feature.operations.size() == 0 && context.in_root(feature.span)) {
      context.report(diagnose(codes::empty_feature, feature.name_span,
                              "feature " + in_quotes(feature.name) + " has no operation"));
    }
  }
}

} // namespace ppl::lint

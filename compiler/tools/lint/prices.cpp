// Finds what costs nothing, though it was surely meant to.
#include "support/text.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/lints.hpp"

#include <algorithm>
#include <array>

namespace ppl::lint {
namespace {

using namespace frontend;

/// From here on, one setup is a small share of each piece's cost, and only `load` holds it back.
constexpr std::size_t large_lot = 20;

constexpr std::array timed_prices{Key::setup, Key::load, Key::tool_change};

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

/// What the part's operations could ask of a machine. A library's machines may be asked anything.
struct Demand {
  bool works = false;
  bool takes_tool = false;
};

ById<MachineId, Demand> demands_of(const Part& part) {
  ById<MachineId, Demand> demands;
  for (const MachineDecl& machine : part.machines) {
    const bool holds_tools = !machine.tools || machine.tools->items != std::vector{no_tool};
    demands.add({part.is_library(), part.is_library() && holds_tools});
  }
  for (const OperationDecl& operation : part.operations) {
    for (const Pairing& pairing : operation.pairings) {
      Demand& demand = demands[pairing.machine];
      demand = {true, demand.takes_tool || pairing.tool != no_tool};
    }
  }
  return demands;
}

/// Warns once for each machine, as one `rate` fixes all its durations.
class RateLinter {
public:
  explicit RateLinter(Context& context) : context_{context}, part_{context.part} {
    for (const MachineDecl& machine : part_.machines) {
      is_settled_.add(machine.settings.find(Key::rate) != nullptr);
    }
  }

  void run(const ById<MachineId, Demand>& demands) {
    for (const Key key : timed_prices) {
      const syntax::Setting* general = duration_in(part_.conditions.costs, key);
      for (const ScenarioDecl& scenario : part_.scenarios) {
        general = general != nullptr ? general : duration_in(scenario.conditions.costs, key);
      }
      for (std::size_t index = 0; index < part_.machines.size(); ++index) {
        const MachineId id{index};
        const bool pays = key == Key::tool_change ? demands[id].takes_tool : demands[id].works;
        lint_price(id, key, pays ? general : nullptr);
      }
    }
    for (const OperationDecl& operation : part_.operations) {
      for (const PreparationTime& preparation : operation.preparations) {
        const auto line =
            std::ranges::max_element(operation.prepares, {}, [&](const TimeLine& one) {
              return one.on.empty() ? 1 : 2 * std::ranges::count(one.on, preparation.machine);
            });
        warn(preparation.machine, line->span);
      }
    }
  }

private:
  static const syntax::Setting* duration_in(const Settings& settings, Key key) {
    const syntax::Setting* price = settings.find(key);
    const bool is_time =
        price != nullptr && price->value.unit != syntax::Unit::none && price->value.micros > 0;
    return is_time ? price : nullptr;
  }

  void lint_price(MachineId id, Key key, const syntax::Setting* general) {
    const MachineDecl& machine = part_.machines[id];
    const syntax::Setting* inherited =
        machine.settings.find(key) != nullptr ? duration_in(machine.settings, key) : general;
    if (inherited != nullptr && machine.fixtures.empty()) {
      warn(id, inherited->span);
    }
    for (const FixtureDecl& fixture : machine.fixtures) {
      if (const syntax::Setting* price = fixture.settings.find(key) != nullptr
                                             ? duration_in(fixture.settings, key)
                                             : inherited) {
        warn(id, price->span);
      }
    }
  }

  void warn(MachineId id, Span duration) {
    const MachineDecl& machine = part_.machines[id];
    const bool is_ours = context_.in_root(duration);
    if (is_settled_[id] || (!is_ours && !context_.in_root(machine.span))) {
      return;
    }
    is_settled_[id] = true;
    Diagnostic warning = diagnose(codes::unpriced_duration, is_ours ? duration : machine.name_span,
                                  "machine " + in_quotes(machine.name) + " has no rate, so " +
                                      (is_ours ? "this time" : "time") + " on it costs nothing");
    if (!machine.span.contains(duration)) {
      warning.with_note(is_ours ? machine.name_span : duration,
                        is_ours ? "it is declared here" : "this time is spent on it");
    }
    context_.report(std::move(
        warning.with_help("give it a rate, such as 'rate 60/h'; write 'rate 0' if that is meant")));
  }

  Context& context_;
  const Part& part_;
  ById<MachineId, bool> is_settled_; ///< It has a rate, or has been reported.
};

void lint_loads(Context& context, const ById<MachineId, Demand>& demands) {
  const Part& part = context.part;
  const auto has_load = [](const Settings& settings) {
    return settings.find(Key::load) != nullptr;
  };
  for (std::size_t index = 0; const MachineDecl& machine : part.machines) {
    if (demands[MachineId{index++}].works &&
        (has_load(machine.settings) ||
         std::ranges::any_of(machine.fixtures, has_load, &FixtureDecl::settings))) {
      return;
    }
  }
  const auto warn = [&](const Selection& selection, const std::optional<syntax::Setting>& lot) {
    const auto pieces = static_cast<std::size_t>(lot ? lot->value.whole() : 1);
    if (pieces < large_lot || !context.in_root(lot->span) || has_load(costs_in(part, selection))) {
      return false;
    }
    context.report(diagnose(codes::lot_without_load, lot->span,
                            "nothing has a 'load', so clamping each of the " + with_commas(pieces) +
                                " pieces again is free")
                       .with_help("add one, such as 'load 1 min', to the machines, their fixtures "
                                  "or 'costs'; write 'load 0' if that is meant"));
    return true;
  };
  bool has_warned = warn({}, part.conditions.lot);
  for (std::size_t index = 0; index < part.scenarios.size() && !has_warned; ++index) {
    has_warned = warn({ScenarioId{index}}, part.scenarios[ScenarioId{index}].conditions.lot);
  }
}

} // namespace

void lint_prices(Context& context) {
  const ById<MachineId, Demand> demands = demands_of(context.part);
  RateLinter{context}.run(demands);
  if (!context.part.is_library()) {
    lint_change_costs(context);
    lint_penalties(context);
    lint_loads(context, demands);
  }
}

} // namespace ppl::lint

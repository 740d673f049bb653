#include "tools/lint/check.hpp"

#include "explain/cycles.hpp"
#include "explain/no_plan.hpp"
#include "lower/overflow.hpp"
#include "resolve/codes.hpp"
#include "rules/kinds.hpp"
#include "support/text.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/lints.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

namespace ppl::lint {
namespace {

using namespace frontend;

/// Checks the part and each scenario. A fault is reported where it begins, and not again for each
/// scenario that inherits it.
class ScenarioChecker {
public:
  explicit ScenarioChecker(Compilation& compilation)
      : compilation_{compilation}, part_{compilation.part}, overflow_{part_},
        is_sound_{!compilation.diagnostics.has_errors()}, states_(part_.scenarios.size()) {}

  void run() {
    base_.has_restriction = restricts(part_.conditions);
    base_.has_cycle = report_cycles({});
    base_.overflows = report_overflow({});
    const bool can_search = is_sound_ && !base_.has_cycle && !base_.overflows;
    for (Diagnostic& error :
         can_search ? explain_no_plan(part_, {}) : explain_missing_modes(part_, {})) {
      base_.has_no_plan = true;
      compilation_.report(std::move(error));
    }
    for (std::size_t index = 0; index < part_.scenarios.size(); ++index) {
      state_of(ScenarioId{index});
    }
  }

private:
  /// What a scenario hands down to those that extend it.
  struct State {
    bool has_cycle = false;
    bool overflows = false;
    bool has_no_plan = false;
    bool has_restriction = false;
    bool adds_rules = false; ///< Orders or restrictions, to those of the part.
  };

  /// The machines and tools that a scenario takes away, on top of what another one does.
  using Outages =
      std::tuple<std::optional<ScenarioId>, std::vector<MachineId>, std::vector<ToolId>>;

  [[nodiscard]] static Outages outages_of(const ScenarioDecl& scenario) {
    std::vector<MachineId> machines;
    std::vector<ToolId> tools;
    for (const Outage& outage : scenario.conditions.outages) {
      machines.insert(machines.end(), outage.machines.begin(), outage.machines.end());
      tools.insert(tools.end(), outage.tools.begin(), outage.tools.end());
    }
    return {scenario.extends, std::move(machines), std::move(tools)};
  }

  [[nodiscard]] bool restricts(const Conditions& conditions) const {
    return !restrictions_among(part_, conditions.rules).empty();
  }

  State state_of(std::optional<ScenarioId> id) {
    if (!id) {
      return base_;
    }
    if (!states_[*id]) {
      states_[*id] = check(*id, state_of(part_.scenarios[*id].extends));
    }
    return *states_[*id];
  }

  State check(ScenarioId id, State state) {
    const ScenarioDecl& scenario = part_.scenarios[id];
    const bool adds_order = std::ranges::any_of(
        scenario.conditions.rules, [&](RuleId rule) { return part_.rules[rule].is_order(); });
    const bool adds_restriction = restricts(scenario.conditions);
    state.has_restriction = state.has_restriction || adds_restriction;
    state.adds_rules = state.adds_rules || adds_order || adds_restriction;
    state.has_cycle = state.has_cycle || (adds_order && report_cycles({id}));
    state.overflows = state.overflows || report_overflow({id});
    if (!is_sound_ || state.has_cycle || state.overflows || base_.has_no_plan) {
      return state;
    }
    if (state.has_no_plan) {
      compilation_.report(no_plan(scenario).with_note(part_.scenarios[*scenario.extends].name_span,
                                                      "it extends this one, which leaves none"));
    } else if (state.has_restriction && state.adds_rules) {
      state.has_no_plan = warn_if_no_plan(id);
    } else if (!scenario.conditions.outages.empty()) {
      // Only the outages can stand in the way, and many scenarios share theirs.
      Outages outages = outages_of(scenario);
      state.has_no_plan = !harmless_.contains(outages) && warn_if_no_plan(id);
      if (!state.has_no_plan) {
        harmless_.insert(std::move(outages));
      }
    }
    return state;
  }

  bool report_cycles(const Selection& selection) {
    const std::vector<Cycle> cycles = find_cycles(part_, selection);
    for (const Cycle& cycle : cycles) {
      compilation_.report(describe_cycle(part_, cycle));
    }
    return !cycles.empty();
  }

  bool report_overflow(const Selection& selection) {
    const std::optional<Diagnostic> error = overflow_.run(selection);
    if (error) {
      compilation_.report(*error);
    }
    return error.has_value();
  }

  [[nodiscard]] Diagnostic no_plan(const ScenarioDecl& scenario) const {
    const bool is_shared = scenario.span.file != compilation_.root;
    return diagnose(codes::infeasible_scenario, scenario.name_span,
                    "scenario " + in_quotes(scenario.name) + " leaves no plan" +
                        (is_shared ? " for " + in_quotes(part_.title) : ""));
  }

  bool warn_if_no_plan(ScenarioId id) {
    constexpr std::size_t most_reasons = 3;
    std::vector<Diagnostic> reasons = explain_no_plan(part_, {id});
    if (reasons.empty()) {
      return false;
    }
    Diagnostic warning = no_plan(part_.scenarios[id]);
    for (std::size_t index = 0; index < std::min(reasons.size(), most_reasons); ++index) {
      const Diagnostic& reason = reasons[index];
      warning.with_note(reason.span, reason.message).with_help(reason.help);
      warning.notes.insert(warning.notes.end(), reason.notes.begin(), reason.notes.end());
    }
    if (reasons.size() > most_reasons) {
      warning.with_note({}, "and " + with_commas(reasons.size() - most_reasons) +
                                " more cannot be done");
    }
    compilation_.report(std::move(warning));
    return true;
  }

  Compilation& compilation_;
  const Part& part_;
  OverflowCheck overflow_;
  bool is_sound_;
  State base_;
  ById<ScenarioId, std::optional<State>> states_;
  std::set<Outages> harmless_;
};

} // namespace

bool depends_on_importer(const Code& code) {
  return std::ranges::count(
             std::array{&codes::unknown_name, &codes::unused_declaration, &codes::no_change_costs,
                        &codes::soft_without_price, &codes::idle_tag, &codes::unusable_fixture,
                        &codes::lot_without_load, &codes::unused_time, &codes::impossible_route},
             &code) > 0;
}

void check(Compilation& compilation) {
  const bool is_library = compilation.part.is_library();
  if (!is_library) {
    ScenarioChecker{compilation}.run();
  }
  if (!compilation.diagnostics.has_errors()) {
    Context context{compilation, compilation.part};
    if (!is_library) {
      lint_rules(context);
    }
    lint_prices(context);
    if (!is_library) {
      lint_unused(context);
      lint_routes(context);
      lint_fixtures(context);
    }
    lint_allows(context);
  }
  compilation.diagnostics.sort();
}

} // namespace ppl::lint

#include "lint/check.hpp"

#include "analysis/cycles.hpp"
#include "analysis/no_plan.hpp"
#include "analysis/overflow.hpp"
#include "analysis/wording.hpp"
#include "diagnostics/codes/lint.hpp"
#include "lint/lints.hpp"

#include <algorithm>

namespace ppl::lint {
namespace {

using namespace analysis;

/// Checks the part and each scenario. A fault is reported where it begins, and not again for each
/// scenario that inherits it.
class ScenarioChecker {
public:
  explicit ScenarioChecker(Compilation& compilation)
      : compilation_{compilation}, part_{compilation.part}, overflow_{part_},
        is_sound_{!compilation.diagnostics.has_errors()}, faults_(part_.scenarios.size()) {}

  void run() {
    base_.has_cycle = report_cycles({});
    base_.overflows = report_overflow({});
    const bool can_search = is_sound_ && !base_.has_cycle && !base_.overflows;
    for (Diagnostic& error :
         can_search ? explain_no_plan(part_, {}) : explain_missing_modes(part_, {})) {
      base_.has_no_plan = true;
      compilation_.report(std::move(error));
    }
    for (std::size_t index = 0; index < part_.scenarios.size(); ++index) {
      faults_of(ScenarioId{index});
    }
  }

private:
  struct Faults {
    bool has_cycle = false;
    bool overflows = false;
    bool has_no_plan = false;
  };

  Faults faults_of(std::optional<ScenarioId> id) {
    if (!id) {
      return base_;
    }
    if (!faults_[*id]) {
      faults_[*id] = check(*id, faults_of(part_.scenarios[*id].extends));
    }
    return *faults_[*id];
  }

  Faults check(ScenarioId id, Faults faults) {
    const ScenarioDecl& scenario = part_.scenarios[id];
    const auto adds = [&](RuleKind kind) {
      return std::ranges::any_of(scenario.conditions.rules,
                                 [&](RuleId rule) { return part_.rules[rule].kind == kind; });
    };
    faults.has_cycle = faults.has_cycle || (adds(RuleKind::hard) && report_cycles({id}));
    faults.overflows = faults.overflows || report_overflow({id});
    if (!is_sound_ || faults.has_cycle || faults.overflows || base_.has_no_plan) {
      return faults;
    }
    if (faults.has_no_plan) {
      compilation_.report(no_plan(scenario).with_note(part_.scenarios[*scenario.extends].name_span,
                                                      "it extends this one, which leaves none"));
    } else if (adds(RuleKind::hard) || adds(RuleKind::same_setup) ||
               !scenario.conditions.outages.empty()) {
      faults.has_no_plan = warn_if_no_plan(id);
    }
    return faults;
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
                                " more cannot be made");
    }
    compilation_.report(std::move(warning));
    return true;
  }

  Compilation& compilation_;
  const Part& part_;
  OverflowCheck overflow_;
  bool is_sound_;
  Faults base_;
  ById<ScenarioId, std::optional<Faults>> faults_;
};

} // namespace

void check(Compilation& compilation) {
  const bool is_library = compilation.part.is_library();
  if (!is_library) {
    ScenarioChecker{compilation}.run();
  }
  if (!compilation.diagnostics.has_errors()) {
    Context context{compilation, compilation.part};
    if (!is_library) {
      lint_rules(context);
      lint_prices(context);
      lint_unused(context);
      lint_routes(context);
    }
    lint_allows(context);
  }
  compilation.diagnostics.sort();
}

} // namespace ppl::lint

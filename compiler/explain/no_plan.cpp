#include "explain/no_plan.hpp"

#include "explain/conflict.hpp"
#include "explain/reasons.hpp"
#include "resolve/codes.hpp"
#include "resolve/wording.hpp"
#include "rules/kinds.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <set>

namespace ppl::frontend {
namespace {

/// Errors past these are only counted by a sink, so they get no notes.
constexpr std::size_t most_explained = DiagnosticSink::default_limit;

Diagnostic describe_conflict(const Part& part, const Selection& selection,
                             const Conflict& conflict) {
  // With a mode for everything and no cycle, only a restriction can stand in the way.
  const Rule& rule = part.rules[*std::ranges::find_if(
      conflict.rules, [&](RuleId id) { return type_of(part.rules[id]).restriction() != nullptr; })];
  const Restriction& kind = *type_of(rule).restriction();
  Diagnostic error =
      diagnose(codes::no_plan, rule.span,
               "no plan" + in_scenario(part, selection.scenario) + " can " + kind.goal(rule));
  note_conflict(error, part, conflict, &rule);
  const std::size_t count = conflict.rules.size() + conflict.outages.size();
  if (count == 1 && error.help.empty()) {
    error.with_help(std::string{kind.remedy(rule)});
  } else if (count > 1 && conflict.is_minimal) {
    error.with_help("these " + with_commas(count) +
                    " statements conflict; dropping any one of them resolves it");
  }
  return error;
}

} // namespace

std::vector<Diagnostic> explain_missing_modes(const Part& part, const Selection& selection) {
  const Availability available{part, outages_in(part, selection)};
  const std::string where = in_scenario(part, selection.scenario);
  std::vector<Diagnostic> errors;
  std::set<Span> in_templates; // A template's fault is reported once, not for each use.
  for (const OperationDecl& operation : part.operations) {
    if (!operation.route && !operation.has_error && !available.allows(operation) &&
        (!operation.is_from_template || in_templates.insert(operation.name_span).second)) {
      errors.push_back(
          diagnose(codes::no_mode, operation.name_span,
                   "operation " + in_quotes(operation.name) + " cannot be done" + where)
              .with_label("no machine, tool and setup are left for it"));
      if (errors.size() <= most_explained) {
        note_template_use(errors.back(), part, operation);
        note_lost_candidates(errors.back(), part, available, operation);
      }
    }
  }
  for (const FeatureDecl& feature : part.features) {
    if (feature.routes.empty() || std::ranges::any_of(feature.routes, [&](RouteId route) {
          return can_be_cut(part, available, part.routes[route]);
        })) {
      continue;
    }
    errors.push_back(
        diagnose(codes::no_route, feature.name_span,
                 "no route of feature " + in_quotes(feature.name) + " can be chosen" + where));
    for (std::size_t index = 0; index < std::min(feature.routes.size(), most_explained); ++index) {
      note_dead_route(errors.back(), part, available, part.routes[feature.routes[index]]);
    }
  }
  return errors;
}

std::vector<Diagnostic> explain_no_plan(const Part& part, const Selection& selection,
                                        const std::stop_token& stop) {
  std::vector<Diagnostic> errors = explain_missing_modes(part, selection);
  if (errors.empty() && !restrictions_among(part, rules_in(part, selection)).empty()) {
    if (const auto conflict = find_conflict(part, selection, std::nullopt, stop)) {
      errors.push_back(describe_conflict(part, selection, *conflict));
    }
  }
  return errors;
}

} // namespace ppl::frontend

#include "tools/lint/lints.hpp"

#include "rules/kinds.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/removal.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace ppl::lint {
namespace {

using namespace frontend;

/// The first statement of one rule in the part, and in each scenario.
using Statements = std::map<std::optional<ScenarioId>, RuleId>;

/// The same for rules of one kind with the same names in each list.
std::string key_of(const Rule& rule) {
  std::string key(1, static_cast<char>(rule.kind));
  key.append(rule.owner);
  for (const MachineId machine : rule.machines) {
    key.append(",").append(std::to_string(machine.index()));
  }
  key.push_back(':');
  std::vector<std::string_view> names;
  for (const std::vector<Term>& list : rule.lists) {
    names.clear();
    for (const Term& term : list) {
      names.push_back(term.name);
    }
    std::ranges::sort(names);
    for (const std::string_view name : names) {
      key.append(name).push_back(',');
    }
    key.push_back('>');
  }
  return key;
}

std::optional<RuleId> original_of(const Part& part, RuleId id, const Statements& statements) {
  const Rule& rule = part.rules[id];
  if (const RuleId first = statements.at(rule.scenario); first != id) {
    return first;
  }
  for (auto scenario = rule.scenario; scenario && statements.size() > 1;) {
    scenario = part.scenarios[*scenario].extends;
    // A scenario can raise the price of a soft rule only by stating it again with a penalty.
    const auto found = statements.find(scenario);
    if (found != statements.end() && part.rules[found->second].penalty == rule.penalty) {
      return found->second;
    }
  }
  return std::nullopt;
}

/// Whether removing the first statement in place of the second saves a reason, and does no more.
bool is_bare_twin(const Context& context, const Rule& first, const Rule& second) {
  const auto& templates = context.compilation.trees.front().templates;
  const auto next = std::ranges::upper_bound(templates, first.span, {}, &syntax::Feature::span);
  return first.because.empty() && !second.because.empty() && first.scenario == second.scenario &&
         context.in_root(first.span) &&
         (next == templates.begin() || !next[-1].span.contains(first.span));
}

void warn(Context& context, const Rule& rule, const Rule& original) {
  const bool is_priced = !type_of(rule).binds();
  Diagnostic warning =
      diagnose(codes::repeated_rule, rule.span,
               is_priced ? "this rule is stated twice, so breaking it is paid for twice"
                         : "this rule is stated twice");
  warning.with_note(original.span, "first stated here");
  if (is_priced) {
    warning.fix =
        remove(context.compilation, rule.span,
               "remove it, and give the first the penalty that is meant", FixSafety::guess);
  } else if (is_bare_twin(context, original, rule)) {
    warning.fix = remove(context.compilation, original.span,
                         "remove the first, which gives no reason", FixSafety::keeps_meaning);
  } else {
    warning.fix =
        remove(context.compilation, rule.span, "remove the rule", FixSafety::keeps_meaning);
  }
  context.report(std::move(warning));
}

} // namespace

ById<RuleId, bool> lint_repeats(Context& context) {
  const Part& part = context.part;
  std::unordered_map<std::string, Statements> by_key;
  std::vector<std::pair<RuleId, const Statements*>> stated;
  for (std::size_t index = 0; index < part.rules.size(); ++index) {
    const RuleId id{index};
    if (const Rule& rule = part.rules[id]; rule.kind != RuleKind::written_order) {
      Statements& statements = by_key[key_of(rule)];
      statements.try_emplace(rule.scenario, id);
      stated.emplace_back(id, &statements);
    }
  }
  ById<RuleId, bool> repeats(part.rules.size());
  std::set<Span> warned; // A template's rule is here once for each use.
  for (const auto& [id, statements] : stated) {
    const std::optional<RuleId> original = original_of(part, id, *statements);
    if (original && context.in_root(part.rules[id].span)) {
      repeats[id] = true;
      if (warned.insert(part.rules[id].span).second) {
        warn(context, part.rules[id], part.rules[*original]);
      }
    }
  }
  return repeats;
}

} // namespace ppl::lint

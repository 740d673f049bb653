// Finds the fixtures that no plan can use.
#include "resolve/wording.hpp"
#include "rules/kinds.hpp"
#include "support/text.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/lints.hpp"
#include "tools/lint/trials.hpp"

#include <algorithm>
#include <map>

namespace ppl::lint {
namespace {

using namespace frontend;

/// One statement, which at the top level may stand for a fixture on several machines.
struct ReachingFixture {
  const FixtureDecl* fixture = nullptr;
  std::vector<OperationId> reached; ///< What it could cut, but for its rules.
};

std::map<Span, ReachingFixture> fixtures_with_rules(const Context& context) {
  const Part& part = context.part;
  const Availability available{part, part.conditions.outages};
  std::map<Span, ReachingFixture> found;
  for (const OperationDecl& operation : part.operations) {
    for (const MachineId machine : operation.machines.items) {
      for (const FixtureDecl& fixture : part.machines[machine].fixtures) {
        if (fixture.rules.empty() || !context.in_root(fixture.span) || available.outage(machine) ||
            !accepts(operation, fixture) || !first_reached(fixture, operation)) {
          continue;
        }
        ReachingFixture& entry = found.try_emplace(fixture.span, &fixture).first->second;
        if (entry.reached.empty() || entry.reached.back() != operation.id) {
          entry.reached.push_back(operation.id);
        }
      }
    }
  }
  return found;
}

Diagnostic unusable(std::string_view name, Span place, std::string cause) {
  return diagnose(codes::unusable_fixture, place,
                  "fixture " + in_quotes(name) + " can never be used")
      .with_label(std::move(cause));
}

/// One inside a machine is the shop's, and need not suit this part. One at the top level is meant
/// to.
void lint_reach(Context& context) {
  const std::vector<syntax::Fixture>& written = context.compilation.trees.front().fixtures;
  if (written.empty()) {
    return;
  }
  std::set<Span> reaching;
  for (const OperationDecl& operation : context.part.operations) {
    for (const MachineId machine : operation.machines.items) {
      for (const FixtureDecl& fixture : context.part.machines[machine].fixtures) {
        if (accepts(operation, fixture) && first_reached(fixture, operation)) {
          reaching.insert(fixture.span);
        }
      }
    }
  }
  for (const syntax::Fixture& fixture : written) {
    if (!reaching.contains(fixture.span)) {
      context.report(unusable(fixture.name.text, fixture.name.span, "it reaches no operation")
                         .with_help("an operation must list one of its machines and one of its "
                                    "directions, and name it in any 'fixtures' list"));
    }
  }
}

class FixtureLinter {
public:
  explicit FixtureLinter(Context& context) : context_{context}, part_{context.part} {}

  void lint(const FixtureDecl& fixture, std::vector<OperationId> reached) {
    const std::string cause = why_unusable(fixture, std::move(reached));
    if (cause.empty()) {
      return;
    }
    Diagnostic warning = unusable(fixture.name, fixture.name_span, cause);
    for (const RuleId id : fixture.rules) {
      warning.with_note(part_.rules[id].span, type_of(part_.rules[id]).demand(part_.rules[id]));
    }
    clip_notes(warning, most_notes);
    context_.report(std::move(warning));
  }

private:
  /// Empty unless it is proved.
  std::string why_unusable(const FixtureDecl& fixture, std::vector<OperationId> reached) {
    bool has_needs = false;
    for (const RuleId id : fixture.rules) {
      const Rule& rule = part_.rules[id];
      has_needs = has_needs || rule.kind == RuleKind::needs;
      for (const Term& term : rule.lists.front()) {
        if (rule.kind == RuleKind::needs && term.ranges(part_).empty()) {
          return "it needs " + in_quotes(term.name) + ", which has no operation";
        }
      }
    }
    std::erase_if(reached,
                  [&](OperationId id) { return std::ranges::binary_search(fixture.hidden, id); });
    if (reached.empty()) {
      return "it hides all that it reaches";
    }
    // What is written last is the most likely to find the needs met, and so to end the search.
    if (has_needs) {
      std::ranges::reverse(reached);
    }
    if (std::ranges::any_of(reached, [&](OperationId id) { return may_cut(fixture, id); })) {
      return "";
    }
    std::ranges::sort(reached);
    return "no plan that keeps the rules cuts " + listed(reached, part_.operations, "or") +
           " in it";
  }

  bool may_cut(const FixtureDecl& fixture, OperationId id) {
    if (!trials_) {
      trials_.emplace(part_);
    }
    const std::vector<MachineId>& machines = part_.rules[fixture.rules.front()].machines;
    std::vector<Mode> modes = trials_->model().operations[id].modes;
    std::erase_if(modes, [&](const Mode& mode) {
      return trials_->model().setups[mode.setup].name != fixture.name ||
             std::ranges::find(machines, mode.machine) == machines.end();
    });
    const search::Feasibility answer = trials_->with_modes(id, std::move(modes));
    if (answer == search::Feasibility::undecided) {
      context_.undecided.insert(&codes::unusable_fixture);
    }
    return answer != search::Feasibility::no_plan;
  }

  Context& context_;
  const Part& part_;
  std::optional<Trials> trials_;
};

} // namespace

void lint_fixtures(Context& context) {
  lint_reach(context);
  FixtureLinter linter{context};
  for (auto& [statement, entry] : fixtures_with_rules(context)) {
    linter.lint(*entry.fixture, std::move(entry.reached));
  }
}

} // namespace ppl::lint

#include "explain/reasons.hpp"

#include "resolve/wording.hpp"
#include "rules/kinds.hpp"
#include "support/sort.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <map>

namespace ppl::frontend {
namespace {

constexpr std::size_t most_notes = 40;

std::string unavailable(const std::string& what, bool is_plural, Span statement) {
  return what + (is_plural ? " are" : " is") + " unavailable" +
         (statement.has_place() ? "" : " in this run (--without)");
}

/// The names of the candidates that each statement takes away.
using LostTo = std::map<Span, std::vector<std::string_view>>;

void note_outages(Diagnostic& diagnostic, const LostTo& lost, const std::string& kind) {
  for (const auto& [statement, names] : lost) {
    const bool is_plural = names.size() > 1;
    diagnostic.with_note(
        statement,
        unavailable(kind + (is_plural ? "s " : " ") + listed(names, "and"), is_plural, statement));
  }
}

const OperationDecl* first_without_mode(const Part& part, const Availability& available,
                                        const RouteDecl& route) {
  for (std::size_t index = route.operations.first; index < route.operations.end; ++index) {
    const OperationDecl& operation = part.operations[OperationId{index}];
    if (!operation.has_error && !available.allows(operation)) {
      return &operation;
    }
  }
  return nullptr;
}

std::string demand_of(const Part& part, const Outage& outage) {
  std::vector<std::string_view> names;
  names.reserve(outage.machines.size() + outage.tools.size());
  for (const MachineId id : outage.machines) {
    names.push_back(part.machines[id].name);
  }
  for (const ToolId id : outage.tools) {
    names.push_back(part.tools[id].name);
  }
  return unavailable(listed(names, "and"), names.size() > 1, outage.span);
}

std::string setups_of(const Part& part, const Availability& available,
                      const OperationDecl& operation) {
  std::vector<std::string> setups;
  std::optional<MachineId> last;
  for (const Pairing& pairing : operation.pairings) {
    if (!available.allows(pairing) || std::exchange(last, pairing.machine) == pairing.machine) {
      continue;
    }
    const MachineDecl& machine = part.machines[pairing.machine];
    for (const auto& [fixture, direction] : clampings(machine, operation)) {
      const Declared& setup = fixture ? machine.fixtures[*fixture] : part.directions[direction];
      setups.push_back(std::string{machine.name} + " " + std::string{setup.name});
    }
  }
  if (setups.empty()) {
    return in_quotes(operation.name) + " cannot be done, which rules out its route";
  }
  return in_quotes(operation.name) + " can only be cut in setup " +
         listed(std::vector<std::string_view>{setups.begin(), setups.end()}, "or");
}

/// For each fixture of the machine that would do if it did not hide the operation.
void note_hiding(Diagnostic& diagnostic, const Part& part, const MachineDecl& machine,
                 const OperationDecl& operation) {
  for (const FixtureDecl& fixture : machine.fixtures) {
    if (diagnostic.notes.size() > 2 * most_notes || !accepts(operation, fixture) ||
        !std::ranges::binary_search(fixture.hidden, operation.id) ||
        !first_reached(fixture, operation)) {
      continue;
    }
    const Rule& rule = part.rules[*std::ranges::find_if(fixture.rules, [&](RuleId id) {
      const Rule& one = part.rules[id];
      return one.kind == RuleKind::hides &&
             std::ranges::any_of(expand(part, one), [&](const auto& list) {
               return std::ranges::binary_search(list, operation.id);
             });
    })];
    diagnostic.with_note(rule.span, "fixture " + in_quotes(fixture.name) + " of machine " +
                                        in_quotes(machine.name) + " hides " +
                                        in_quotes(operation.name) + reason_of(rule));
  }
}

void note_no_clamping(Diagnostic& diagnostic, const Part& part, const MachineDecl& machine,
                      const OperationDecl& operation) {
  std::vector<std::string_view> missing;
  Span place;
  bool has_listed = false;
  for (const FixtureDecl& fixture : machine.fixtures) {
    has_listed = has_listed || accepts(operation, fixture);
    if (accepts(operation, fixture) && !first_reached(fixture, operation)) {
      place = missing.empty() ? fixture.span : place;
      missing.push_back(fixture.name);
    }
  }
  const std::string of_machine = " of machine " + in_quotes(machine.name);
  const std::string directions = listed(operation.directions.items, part.directions, "or");
  if (!has_listed) {
    diagnostic.with_note(operation.fixtures.span,
                         "machine " + in_quotes(machine.name) + " has no fixture " +
                             listed(operation.fixtures.items, part.symbols, "or"));
  } else if (missing.size() == machine.fixtures.size()) {
    diagnostic.with_note(place, "no fixture" + of_machine + " reaches " + directions);
  } else if (missing.size() == 1) {
    diagnostic.with_note(place, "fixture " + listed(missing, "and") + of_machine +
                                    " does not reach " + directions);
  } else if (!missing.empty()) {
    diagnostic.with_note(place, "fixtures " + listed(missing, "and") + of_machine +
                                    " do not reach " + directions);
  }
  note_hiding(diagnostic, part, machine, operation);
}

/// No plan holds an operation of such a name, so a fixture that needs it is of no use.
void note_empty_names(Diagnostic& diagnostic, const Part& part, const Rule& rule) {
  for (const Term& term : rule.lists.front()) {
    if (rule.kind == RuleKind::needs && term.most_operations(part) == 0) {
      diagnostic.with_note(term.span, in_quotes(term.name) + " stands for no operation");
      diagnostic.with_help(term.tag
                               ? "give that tag to the work that the fixture needs, with 'tags'"
                               : "give that feature its operations, or drop the rule");
    }
  }
}

} // namespace

void note_lost_candidates(Diagnostic& diagnostic, const Part& part, const Availability& available,
                          const OperationDecl& operation) {
  LostTo machines;
  for (const MachineId id : operation.machines.items) {
    if (const std::optional<Span>& statement = available.outage(id)) {
      machines[*statement].push_back(part.machines[id].name);
    }
  }
  note_outages(diagnostic, machines, "machine");
  std::vector<ToolId> fitting;
  for (const MachineId id : operation.machines.items) {
    const MachineDecl& machine = part.machines[id];
    if (available.outage(id)) {
      continue;
    }
    if (clampings(machine, operation).empty()) {
      note_no_clamping(diagnostic, part, machine, operation);
      continue;
    }
    std::vector<ToolId> misfits;
    for (const ToolId tool : operation.tools.items) {
      (fits(machine, tool) ? fitting : misfits).push_back(tool);
    }
    if (!misfits.empty()) {
      diagnostic.with_note(machine.tools->span, "machine " + in_quotes(machine.name) +
                                                    " does not take tool " +
                                                    listed(misfits, part.tools, "or"));
    }
  }
  sort_uniquely(fitting);
  LostTo tools;
  for (const ToolId id : fitting) {
    if (const std::optional<Span>& statement = available.outage(id)) {
      tools[*statement].push_back(part.tools[id].name);
    }
  }
  note_outages(diagnostic, tools, "tool");
  clip_notes(diagnostic, most_notes);
}

bool can_be_cut(const Part& part, const Availability& available, const RouteDecl& route) {
  return first_without_mode(part, available, route) == nullptr;
}

void note_dead_route(Diagnostic& diagnostic, const Part& part, const Availability& available,
                     const RouteDecl& route) {
  const OperationDecl& operation = *first_without_mode(part, available, route);
  diagnostic.with_note(operation.name_span, "operation " + in_quotes(operation.name) +
                                                " of route " + in_quotes(route.name) +
                                                " cannot be done");
  note_lost_candidates(diagnostic, part, available, operation);
}

void note_conflict(Diagnostic& diagnostic, const Part& part, const Conflict& conflict,
                   const Rule* is_about) {
  for (const RuleId id : conflict.rules) {
    if (const Rule& rule = part.rules[id]; &rule != is_about) {
      diagnostic.with_note(rule.span, type_of(rule).demand(rule));
    }
    note_empty_names(diagnostic, part, part.rules[id]);
  }
  for (const Outage& outage : conflict.outages) {
    diagnostic.with_note(outage.span, demand_of(part, outage));
  }
  const Availability available{part, conflict.outages};
  for (const OperationId id : conflict.operations) {
    diagnostic.with_note({}, setups_of(part, available, part.operations[id]));
    for (const MachineId machine : part.operations[id].machines.items) {
      if (!available.outage(machine)) {
        note_hiding(diagnostic, part, part.machines[machine], part.operations[id]);
      }
    }
  }
  clip_notes(diagnostic, most_notes);
  if (!conflict.is_minimal) {
    diagnostic.with_note({}, "the search was cut short, so a smaller set may conflict too");
  }
}

} // namespace ppl::frontend

#include "syntax/keywords.hpp"

#include "syntax/tree.hpp"

namespace ppl::syntax {
namespace {

using K = Keyword;
using S = Scope;

constexpr EnumSet<Scope> top_level{S::part};
constexpr EnumSet<Scope> in_conditions{S::part, S::scenario};
constexpr EnumSet<Scope> in_work{S::feature, S::route, S::operation};
constexpr bool with_block = true;

// clang-format off
constexpr auto forms = std::to_array<StatementForm>({
  {K::ppl, top_level, "ppl 1", "The version of the language. It comes first."},
  {K::part, top_level, "part \"title\"", "The part's title."},
  {K::import, top_level, "import \"path\"", "Adds another file's declarations."},
  {K::machine, top_level, "machine NAME [\"text\"] { … }", "Declares a machine.", with_block},
  {K::tool, top_level, "tool NAME [\"text\"] { … }", "Declares a tool.", with_block},
  {K::group, top_level, "group NAME = NAME, …", "Names a list of machines, tools or directions."},
  {K::direction, top_level, "direction NAME, …", "Declares directions besides the six built in."},
  {K::feature, top_level, "feature NAME [\"text\"] { … }", "A feature, and the operations that make it.", with_block},
  {K::operation, {S::part, S::feature, S::route}, "operation NAME [\"text\"] { … }", "One step of the plan.", with_block},
  {K::route, {S::feature}, "route NAME [\"text\"] { … }", "One of the ways to make the feature.", with_block},
  {K::hard, in_conditions, "hard A -> B [because \"text\"]", "An order that must hold."},
  {K::soft, in_conditions, "soft A -> B [penalty N] [because \"text\"]", "An order that may be broken at a price."},
  {K::same, in_conditions, "same setup A, B [because \"text\"]", "These operations are cut in one clamping."},
  {K::costs, in_conditions, "costs { … }", "The prices of changes.", with_block},
  {K::weights, in_conditions, "weights { … }", "A factor for each term of the cost.", with_block},
  {K::unavailable, {S::part, S::scenario, S::plan}, "unavailable NAME, …", "Machines and tools that may not be used."},
  {K::scenario, top_level, "scenario NAME [extends NAME] [\"text\"] { … }", "A what-if.", with_block},

  {K::cost, {S::machine, S::tool}, "cost N", "The price per operation."},
  {K::rate, {S::machine, S::tool}, "rate N", "The price per minute."},
  {K::tools, {S::machine}, "tools NAME, …", "The only tools that fit this machine."},
  {K::fixture, {S::machine}, "fixture NAME reaches DIRECTION, …", "One clamping that serves several directions."},
  {K::machine_change, {S::costs}, "machine_change [A -> B] N", "The price of moving the part to another machine."},
  {K::tool_change, {S::machine, S::costs}, "tool_change N", "The price of loading a tool."},
  {K::setup, {S::machine, S::costs}, "setup N", "The price of clamping the part."},
  {K::first_setup, {S::costs}, "first_setup N", "The price of the first setup."},
  {K::violation, {S::costs}, "violation N", "The price of a broken soft rule that has no penalty."},

  {K::machine, {S::weights}, "machine N", "The weight of machine costs."},
  {K::tool, {S::weights}, "tool N", "The weight of tool costs."},
  {K::machine_change, {S::weights}, "machine_change N", "The weight of machine changes."},
  {K::tool_change, {S::weights}, "tool_change N", "The weight of tool changes."},
  {K::setup, {S::weights}, "setup N", "The weight of setups."},
  {K::violation, {S::weights}, "violation N", "The weight of broken soft rules."},

  {K::machines, in_work, "machines NAME, …", "The machines that can do the work."},
  {K::tools, in_work, "tools NAME, …", "The tools that can do the work."},
  {K::directions, in_work, "directions DIRECTION, …", "The directions that the tool can come from."},
  {K::unordered, {S::feature, S::route}, "unordered", "The operations here may run in any order."},
  {K::time, {S::operation}, "time N [on MACHINES] [with TOOLS]", "The minutes that the operation takes."},

  {K::plan, {S::plan}, "plan 1", "The version of the plan format. It comes first."},
  {K::scenario, {S::plan}, "scenario NAME", "The scenario that the plan is for."},
  {K::cost, {S::plan}, "cost N", "What the plan cost when it was written."},
  {K::setup, {S::plan}, "setup MACHINE SETUP { … }", "One clamping, by direction or fixture, and its steps.", with_block},
});
// clang-format on

} // namespace

std::span<const StatementForm> statement_forms() {
  return forms;
}

const StatementForm* find_form(std::string_view word, Scope scope) {
  for (const StatementForm& form : forms) {
    if (form.scopes.has(scope) && spelling(form.keyword) == word) {
      return &form;
    }
  }
  return nullptr;
}

std::string_view where(Scope scope) {
  constexpr std::array places{"at the top level", "in a machine",   "in a tool",  "in 'costs'",
                              "in 'weights'",     "in a feature",   "in a route", "in an operation",
                              "in a scenario",    "in a plan file", "in a setup"};
  return places[static_cast<std::size_t>(scope)];
}

std::string_view to_string(Key key) {
  constexpr std::array keywords{K::cost,        K::rate,           K::setup,
                                K::tool_change, K::machine_change, K::first_setup,
                                K::violation,   K::machine,        K::tool};
  return spelling(keywords[static_cast<std::size_t>(key)]);
}

} // namespace ppl::syntax

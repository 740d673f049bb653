// Phrases that the messages of the compiler and the lints share.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "resolve/part.hpp"
#include "support/text.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace ppl::frontend {

/// `'a'`, `'a' or 'b'`, `'a', 'b' or 'c'`; a long list ends in a count.
[[nodiscard]] std::string listed(const std::vector<std::string_view>& names,
                                 std::string_view conjunction);

template <class Item, class Declarations>
[[nodiscard]] std::string listed(const std::vector<Id<Item>>& ids, const Declarations& table,
                                 std::string_view conjunction) {
  std::vector<std::string_view> names;
  names.reserve(ids.size());
  for (const Id<Item> id : ids) {
    names.push_back(table[id].name);
  }
  return listed(names, conjunction);
}

/// One list of a rule: `'a' and 'b'`.
[[nodiscard]] std::string listed(const std::vector<Term>& terms,
                                 std::string_view conjunction = "and");

/// ` (because "thin wall")`, or nothing if the rule gives no reason.
[[nodiscard]] std::string reason_of(const Rule& rule);

/// `'a' comes before 'b'`, with what kind of rule says so and why.
[[nodiscard]] std::string order_phrase(const Part& part, const Rule& rule, OperationId before,
                                       OperationId after);

/// ` in scenario 'x'`, or nothing.
[[nodiscard]] std::string in_scenario(const Part& part, std::optional<ScenarioId> scenario);

/// If the operation is from a template, points to the feature that it is in.
void note_template_use(Diagnostic& diagnostic, const Part& part, const OperationDecl& operation);

/// Keeps a diagnostic readable: past `most` notes, a last one counts the rest.
void clip_notes(Diagnostic& diagnostic, std::size_t most);

} // namespace ppl::frontend

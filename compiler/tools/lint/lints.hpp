// The lints. Each takes a part with no error, and warns only of statements in the root file.
#pragma once

#include "resolve/compilation.hpp"

#include <set>

namespace ppl::lint {

inline constexpr std::size_t most_notes = 12;

/// What the lints share while they run.
struct Context {
  frontend::Compilation& compilation;
  const frontend::Part& part;

  /// Codes whose search was cut short, so that an `allow` of them may be needed after all.
  std::set<const Code*> undecided;

  [[nodiscard]] bool in_root(Span span) const { return span.file == compilation.root; }
  void report(Diagnostic diagnostic) { compilation.report(std::move(diagnostic)); }
};

[[nodiscard]] std::vector<frontend::TagId> tags_in(const frontend::Rule& rule);

/// Warns of rules that are stated twice, and returns for every rule whether it repeats another.
[[nodiscard]] frontend::ById<frontend::RuleId, bool> lint_repeats(Context& context);

/// Repeated and implied rules, and soft rules that the order settles or that contradict.
void lint_rules(Context& context);

/// Soft rules, changes and durations that cost nothing. It also takes a library.
void lint_prices(Context& context);

/// Declarations, time lines and features that have no effect.
void lint_unused(Context& context);

void lint_routes(Context& context);
void lint_fixtures(Context& context);

/// Must come last.
void lint_allows(Context& context);

} // namespace ppl::lint

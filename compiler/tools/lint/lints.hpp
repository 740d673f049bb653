// The lints. Each takes a part with no error, and warns only of statements in the root file.
#pragma once

#include "resolve/compilation.hpp"

#include <set>

namespace ppl::lint {

/// What the lints share while they run.
struct Context {
  frontend::Compilation& compilation;
  const frontend::Part& part;

  /// Codes whose search was cut short, so that an `allow` of them may be needed after all.
  std::set<const Code*> undecided;

  [[nodiscard]] bool in_root(Span span) const { return span.file == compilation.root; }
  void report(Diagnostic diagnostic) { compilation.report(std::move(diagnostic)); }
};

/// Repeated and implied rules, and soft rules that the order settles or that contradict.
void lint_rules(Context& context);

/// Soft rules and changes that cost nothing.
void lint_prices(Context& context);

/// Declarations, time lines and features that have no effect.
void lint_unused(Context& context);

void lint_routes(Context& context);

/// Must come last.
void lint_allows(Context& context);

} // namespace ppl::lint

// Resolves the names in a rule of any kind.
#pragma once

#include "resolve/resolver.hpp"
#include "rules/kinds.hpp"

#include <optional>

namespace ppl::frontend {

class RuleResolver {
public:
  explicit RuleResolver(Resolver& resolver);

  /// Adds the rule to the part's table, unless it has an error.
  std::optional<RuleId> add(const syntax::Rule& written, std::optional<ScenarioId> scenario);

private:
  std::optional<Term> resolve(const syntax::Name& name);
  bool has_one_wildcard_at_most(const Rule& rule);
  bool has_disjoint_lists(const Rule& rule);

  Resolver& resolver_;
  Part& part_;
  Tally rules_{limits::rules};
  RuleTallies tallies_;
};

} // namespace ppl::frontend

// Resolves `hard`, `soft` and `same setup` statements.
#pragma once

#include "resolve/resolver.hpp"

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
  void spend(const Rule& rule);

  Resolver& resolver_;
  Part& part_;
  Budget rules_{limits::rules};
  Budget entries_{limits::rule_entries};
  Budget soft_pairs_{limits::soft_pairs};
  Budget soft_text_{limits::soft_text};
};

} // namespace ppl::frontend

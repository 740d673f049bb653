// Resolves the names in a rule of any kind.
#pragma once

#include "resolve/resolver.hpp"
#include "rules/kinds.hpp"

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace ppl::frontend {

class RuleResolver {
public:
  explicit RuleResolver(Resolver& resolver);

  /// Adds the rule to the part's table, unless it has an error.
  std::optional<RuleId> add(const syntax::Rule& written, std::optional<ScenarioId> scenario);

  /// The same for one that stands in a feature, or in its route, whose operations are `block`.
  std::optional<RuleId> add_in_feature(const syntax::Rule& written, const FeatureDecl& feature,
                                       OperationRange block);

  std::optional<RuleId> add_in_fixture(const syntax::Rule& written, std::string_view fixture,
                                       const std::vector<MachineId>& machines);

private:
  Rule begin(const syntax::Rule& written);
  bool resolve_lists(const syntax::Rule& written, Rule& rule);
  RuleId keep(Rule rule);
  const OperationDecl* find_in(const FeatureDecl& feature, const syntax::Name& name);
  std::optional<Term> resolve(const syntax::Name& name);
  bool has_one_wildcard_at_most(const Rule& rule);
  bool has_disjoint_lists(const Rule& rule);

  Resolver& resolver_;
  Part& part_;
  Tally rules_{limits::rules};
  RuleTallies tallies_;
  const FeatureDecl* indexed_ = nullptr;
  std::unordered_map<std::string_view, OperationId> short_names_; ///< Of that feature.
};

} // namespace ppl::frontend

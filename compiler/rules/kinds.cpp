#include "rules/kinds.hpp"

#include "support/unreachable.hpp"

#include <algorithm>

namespace ppl::frontend {

const RuleType& type_of(const Rule& rule) {
  switch (rule.kind) {
  case RuleKind::hard:
    return hard_type();
  case RuleKind::written_order:
    return written_order_type();
  case RuleKind::soft:
    return soft_type();
  case RuleKind::same_setup:
    return same_setup_type();
  case RuleKind::needs:
  case RuleKind::until:
  case RuleKind::hides:
    return fixture_type();
  }
  unreachable("an unknown kind of rule");
}

bool Rule::is_order() const {
  return type_of(*this).ordering() != nullptr;
}

void RuleType::count(const Part& part, const Rule& rule, RuleTallies& tallies) const {
  for (const std::vector<Term>& list : rule.lists) {
    for (const Term& term : list) {
      tallies.entries.add(term.most_operations(part), rule.span);
    }
  }
}

void Ordering::add_chain(const Part& part, const Rule& rule, bool is_written_order, Model& model) {
  if (auto lists = expand(part, rule); lists.size() > 1) {
    model.hard_rules.add(
        {std::move(lists), std::string{rule.because}, is_written_order, rule.origin});
  }
}

std::vector<const Restriction*> restrictions_among(const Part& part,
                                                   const std::vector<RuleId>& rules,
                                                   std::vector<const Restriction*> found) {
  for (const RuleId id : rules) {
    const Restriction* kind = type_of(part.rules[id]).restriction();
    if (kind != nullptr && std::ranges::count(found, kind) == 0) {
      found.push_back(kind);
    }
  }
  return found;
}

} // namespace ppl::frontend

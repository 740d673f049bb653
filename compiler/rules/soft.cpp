#include "rules/soft.hpp"

#include "rules/kinds.hpp"
#include "support/unreachable.hpp"

namespace ppl::frontend {
namespace {

struct SoftType final : RuleType {
  /// A model repeats a name, and the reason, for each pair that it is in.
  void count(const Part& part, const Rule& rule, RuleTallies& tallies) const override {
    std::size_t names = 0;
    for (const std::vector<Term>& list : rule.lists) {
      names += list.size();
    }
    std::size_t earlier = 0;
    for (const std::vector<Term>& list : rule.lists) {
      const std::size_t copies = names - list.size();
      tallies.soft_pairs.add(earlier * list.size(), rule.span);
      tallies.soft_text.add(earlier * list.size() * rule.because.size(), rule.span);
      for (const Term& term : list) {
        tallies.soft_text.add(copies * term.name.size(), rule.span);
      }
      for (const Term& term : list) {
        tallies.entries.add(copies * term.most_operations(part), rule.span);
      }
      earlier += list.size();
    }
  }

  void lower(const Part& part, const Rule& rule, const Prices& prices,
             Model& model) const override {
    const Cost penalty = prices.penalty(rule);
    for (SoftPair& pair : name_pairs(part, rule)) {
      pair.penalty = penalty;
      model.soft_pairs.add(std::move(pair));
    }
  }

  std::string demand(const Rule&) const override { unreachable("a soft rule in a conflict"); }
};

} // namespace

std::vector<SoftPair> name_pairs(const Part& part, const Rule& rule) {
  std::vector<NamedOperations> names;
  std::vector<std::size_t> next_list; // For each name, where the later lists begin.
  for (const std::vector<Term>& list : rule.lists) {
    for (const Term& term : list) {
      if (auto operations = operations_of(part, rule, term); !operations.empty()) {
        names.push_back({std::string{term.name}, std::move(operations)});
      }
    }
    next_list.resize(names.size(), names.size());
  }
  std::vector<SoftPair> pairs;
  for (std::size_t before = 0; before < names.size(); ++before) {
    for (std::size_t after = next_list[before]; after < names.size(); ++after) {
      pairs.push_back({names[before], names[after], {}, std::string{rule.because}, rule.origin});
    }
  }
  return pairs;
}

std::size_t count_pairs(const Rule& rule) {
  std::size_t pairs = 0;
  std::size_t earlier = 0;
  for (const std::vector<Term>& list : rule.lists) {
    pairs += earlier * list.size();
    earlier += list.size();
  }
  return pairs;
}

const RuleType& soft_type() {
  static constexpr SoftType type;
  return type;
}

} // namespace ppl::frontend

#include "lower/name_pairs.hpp"

namespace ppl::frontend {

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

} // namespace ppl::frontend

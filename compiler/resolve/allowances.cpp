#include "resolve/allowances.hpp"

#include "support/sort.hpp"

#include <algorithm>

namespace ppl::frontend {

void Allowances::add(const std::vector<syntax::Allow>& allows) {
  // A comment that ends a block comes after the comments inside it, so sort, outermost first.
  std::vector<const syntax::Allow*> sorted;
  for (const syntax::Allow& allow : allows) {
    if (allow.statement.has_place()) {
      sorted.push_back(&allow);
    }
  }
  stable_sort_by(sorted, [](const syntax::Allow* allow) {
    return SortKey{allow->statement.begin, ~allow->statement.end};
  });
  for (const syntax::Allow* allow : sorted) {
    for (const syntax::Name& code : allow->codes) {
      std::vector<Entry>& entries = by_code_[code.text];
      auto enclosing = entries.empty() ? std::nullopt : std::optional{entries.size() - 1};
      while (enclosing && !entries[*enclosing].statement.contains(allow->statement)) {
        enclosing = entries[*enclosing].enclosing;
      }
      const bool repeats = enclosing && entries[*enclosing].statement == allow->statement;
      if (!repeats) {
        entries.push_back({allow->statement, code.span, enclosing});
      }
    }
  }
}

bool Allowances::silence(const Code& code, Span place) {
  const auto found = by_code_.find(code.name);
  if (found == by_code_.end()) {
    return false;
  }
  const std::vector<Entry>& entries = found->second;
  const auto after = std::ranges::partition_point(entries, [&](const Entry& entry) {
    return std::pair{entry.statement.file, entry.statement.begin} <=
           std::pair{place.file, place.begin};
  });
  const auto count = static_cast<std::size_t>(after - entries.begin());
  auto index = count == 0 ? std::nullopt : std::optional{count - 1};
  while (index && !entries[*index].statement.contains(place)) {
    index = entries[*index].enclosing;
  }
  if (index) {
    used_.insert(entries[*index].code);
  }
  return index.has_value();
}

bool Allowances::is_used(const syntax::Name& code) const {
  return used_.contains(code.span);
}

} // namespace ppl::frontend

#include "tools/diff/change.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace ppl::diff {

void record(Changes& changes, Change change) {
  std::erase_if(change.properties,
                [](const Property& property) { return property.before == property.after; });
  if (change.action != Action::changed || !change.properties.empty()) {
    changes.push_back(std::move(change));
  }
}

std::string joined(const std::vector<std::string>& names) {
  return fmt::format("{}", fmt::join(names, ", "));
}

} // namespace ppl::diff

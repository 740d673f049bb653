#include "tools/diff/change.hpp"

namespace ppl::diff {

void record(Changes& changes, Change change) {
  std::erase_if(change.properties,
                [](const Property& property) { return property.before == property.after; });
  if (change.action != Action::changed || !change.properties.empty()) {
    changes.push_back(std::move(change));
  }
}

} // namespace ppl::diff

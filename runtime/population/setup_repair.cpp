#include "population/setup_repair.hpp"

#include <algorithm>

namespace ppl::population {

std::size_t SetupRepair::repair(Wolf& wolf) {
  const std::vector<search::Component>& components = units_.group(wolf);
  std::size_t conflicts = 0;
  for (const Unit component : components) {
    conflicts += agree_on_setup(wolf, component) ? 0 : 1;
  }
  if (conflicts > 0 || components.empty()) {
    return conflicts;
  }
  number_runs(wolf);
  const auto is_split = [this](Unit component) {
    return runs_[component.front().index()] != runs_[component.back().index()];
  };
  if (std::ranges::any_of(components, is_split)) {
    units_.begin(wolf);
    units_.finish(wolf);
  }
  return 0;
}

/// Prefers a setup that one of the operations already has, the earliest first.
bool SetupRepair::agree_on_setup(Wolf& wolf, Unit component) const {
  const auto try_mode = [&](const Mode& mode) {
    const bool fits = encoding_.can_share_setup(component, mode);
    if (fits) {
      encoding_.give_setup(wolf, component, mode);
    }
    return fits;
  };
  const auto try_own = [&](OperationId id) { return try_mode(encoding_.mode(wolf, id)); };
  return std::ranges::any_of(component, try_own) ||
         std::ranges::any_of(encoding_.modes(component.front()), try_mode);
}

void SetupRepair::number_runs(const Wolf& wolf) {
  std::size_t run = 0;
  const Mode* previous = nullptr;
  for (const OperationId id : wolf.order) {
    if (encoding_.in_plan(wolf, id)) {
      const Mode& mode = encoding_.mode(wolf, id);
      run += previous != nullptr && share_setup(*previous, mode) ? 0 : 1;
      runs_[id.index()] = run;
      previous = &mode;
    }
  }
}

} // namespace ppl::population

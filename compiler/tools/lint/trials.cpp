#include "tools/lint/trials.hpp"

#include "explain/conflict.hpp"
#include "lower/lower.hpp"

#include <utility>

namespace ppl::lint {
namespace {

/// The modes that all trial models together may hold.
constexpr std::size_t trial_modes = 3'000'000;

} // namespace

Trials::Trials(const frontend::Part& part)
    : part_{part}, model_{frontend::without_prices(frontend::lower(part))}, effort_{trial_modes} {
  for (const Operation& operation : model_.operations) {
    size_ += operation.modes.size() + 1;
  }
}

search::Feasibility Trials::with_routes(std::span<const RouteId> routes) {
  if (effort_.is_spent()) {
    return search::Feasibility::undecided;
  }
  std::vector<std::pair<OperationId, std::vector<Mode>>> taken;
  for (const RouteId route : routes) {
    const frontend::OperationRange all = part_.features[part_.routes[route].feature].operations;
    for (std::size_t index = all.first; index < all.end; ++index) {
      Operation& operation = model_.operations[OperationId{index}];
      if (operation.route && operation.route != route) {
        taken.emplace_back(OperationId{index}, std::exchange(operation.modes, {}));
      }
    }
  }
  const search::Feasibility answer = search::decide_feasibility(model_).answer;
  for (auto& [id, modes] : taken) {
    model_.operations[id].modes = std::move(modes);
  }
  effort_.spend(answer == search::Feasibility::undecided ? trial_modes / 2 : size_);
  return answer;
}

search::Feasibility Trials::with_modes(OperationId id, std::vector<Mode> modes) {
  Operation& operation = model_.operations[id];
  operation.modes.swap(modes);
  const search::Feasibility answer =
      operation.route ? with_routes({&*operation.route, 1}) : with_routes({});
  operation.modes.swap(modes);
  return answer;
}

bool Trials::afford(std::size_t trials) {
  const bool is_left = !effort_.is_spent();
  effort_.spend(size_ * trials);
  return is_left;
}

} // namespace ppl::lint

#include "report/setups.hpp"

#include "model/prices.hpp"

#include <algorithm>
#include <stdexcept>

namespace ppl::report {
namespace {

/// The penalties that each step is charged.
std::vector<Cost> penalties(const Model& model, const Plan& plan,
                            const std::vector<SoftPairId>& violations) {
  std::vector<std::size_t> place(model.operations.size());
  for (std::size_t index = 0; index < plan.steps.size(); ++index) {
    place[plan.steps[index].operation.index()] = index;
  }
  std::vector<Cost> charged(plan.steps.size());
  for (const SoftPairId id : violations) {
    std::size_t last = 0;
    for (const OperationId operation : model.soft_pairs[id].before.operations) {
      last = std::max(last, place[operation.index()]);
    }
    charged[last] += model.soft_pairs[id].penalty;
  }
  return charged;
}

} // namespace

std::vector<SheetSetup> setups_of(const Model& model, const Plan& plan,
                                  const std::vector<SoftPairId>& violations) {
  const std::vector<Cost> charged = penalties(model, plan, violations);
  std::vector<SheetSetup> setups;
  for (std::size_t index = 0; index < plan.steps.size(); ++index) {
    const Step& step = plan.steps[index];
    const Mode* mode = find_mode(model, step);
    if (mode == nullptr) {
      throw std::invalid_argument{"only a legal plan can be reported"};
    }
    StepCharge charge = charge_step(model, plan.steps, index);
    charge.cost.per_piece.violation = charged[index];
    if (charge.starts_setup) {
      setups.push_back({setups.size() + 1, step.machine, step.setup});
    }
    setups.back().steps.push_back({index + 1, &model.operations[step.operation], mode,
                                   charge.cost.at(model.lot), charge.changes_tool});
    setups.back().time += mode->time;
  }
  return setups;
}

Minutes total_time(const std::vector<SheetSetup>& setups) {
  Minutes time;
  for (const SheetSetup& setup : setups) {
    time += setup.time;
  }
  return time;
}

} // namespace ppl::report

#include "report/setups.hpp"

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

void charge_step(const Model& model, const std::vector<Step>& steps, std::size_t index,
                 Evaluation& bill) {
  const Step& step = steps[index];
  const Machine& machine = model.machines[step.machine];
  const Mode& mode = *find_mode(model, step);
  bill.breakdown = {.machine = mode.machine_cost, .tool = mode.tool_cost};
  if (index == 0) {
    bill.breakdown.setup = model.first_setup.value_or(machine.setup);
    bill.counts.setups = 1;
    return;
  }
  const Step& previous = steps[index - 1];
  const bool moved = previous.machine != step.machine;
  bill.breakdown.machine_change = transfer_price(model, previous.machine, step.machine);
  if ((moved || previous.tool != step.tool) && !model.tools[step.tool].is_none) {
    bill.breakdown.tool_change = machine.tool_change;
    bill.counts.tool_changes = 1;
  }
  if (moved || previous.setup != step.setup) {
    bill.breakdown.setup = machine.setup;
    bill.counts.setups = 1;
  }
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
    Evaluation bill;
    charge_step(model, plan.steps, index, bill);
    bill.breakdown.violation = charged[index];
    if (bill.counts.setups > 0) {
      setups.push_back({setups.size() + 1, step.machine, step.setup});
    }
    setups.back().steps.push_back({index + 1, &model.operations[step.operation], mode,
                                   bill.breakdown, bill.counts.tool_changes > 0});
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

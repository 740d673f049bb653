#include "report/setups.hpp"

#include "model/prices.hpp"
#include "support/bits.hpp"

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

/// A format 1 model has no flag for it, but shows it by a mode for every direction.
bool takes_any_direction(const Model& model, const Operation& operation, MachineId machine) {
  const std::size_t all = model.directions.size();
  if (operation.any_direction || all == 1 || operation.modes.size() < all) {
    return operation.any_direction;
  }
  BitSet<DirectionId> reached{all};
  for (const Mode& mode : operation.modes) {
    if (mode.machine == machine) {
      reached.insert(mode.direction);
    }
  }
  return reached.members().size() == all;
}

void mark_features_that_span(const Model& model, std::span<SheetSetup> setups) {
  std::vector<std::size_t> last_setup(model.features.size());
  std::vector<std::size_t> setup_count(model.features.size());
  for (const SheetSetup& setup : setups) {
    for (const SheetStep& step : setup.steps) {
      const std::size_t feature = step.operation->feature.index();
      setup_count[feature] += last_setup[feature] != setup.number ? 1 : 0;
      last_setup[feature] = setup.number;
    }
  }
  for (SheetSetup& setup : setups) {
    for (SheetStep& step : setup.steps) {
      step.feature_spans_setups = setup_count[step.operation->feature.index()] > 1;
    }
  }
}

} // namespace

ShopTimes& ShopTimes::operator+=(const ShopTimes& more) {
  cutting += more.cutting;
  run += more.run;
  setup += more.setup;
  wait += more.wait;
  return *this;
}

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
    SheetSetup& setup = setups.back();
    const Operation& operation = model.operations[step.operation];
    const Direction& direction = model.directions[mode->direction];
    setup.steps.push_back(
        {index + 1, step.operation, &operation, mode,
         takes_any_direction(model, operation, step.machine) ? nullptr : &direction,
         charge.cost.at(model.lot), charge.changes_tool});
    setup.times += {mode->time, charge.piece_time, charge.lot_time, operation.wait};
    setup.in_fixture = setup.in_fixture || direction.name != model.setups[step.setup].name ||
                       find_fixture(model, step.machine, step.setup) != nullptr;
  }
  mark_features_that_span(model, setups);
  return setups;
}

ShopTimes total_times(std::span<const SheetSetup> setups) {
  ShopTimes times;
  for (const SheetSetup& setup : setups) {
    times += setup.times;
  }
  return times;
}

std::string clamping_name(const Model& model, const SheetSetup& setup) {
  const bool matters =
      setup.in_fixture || std::ranges::any_of(setup.steps, [](const SheetStep& step) {
        return step.direction != nullptr;
      });
  return matters ? model.setups[setup.setup].name : "";
}

} // namespace ppl::report

#include "model/overflow.hpp"

#include "model/rules/kind.hpp"

#include <fmt/format.h>

namespace ppl {
namespace {

/// The most that something can cost and take for a whole lot.
struct Most {
  Cost cost;
  Minutes time;

  Most operator+(const Most& other) const {
    return {capped_sum(cost, other.cost), capped_sum(time, other.time)};
  }

  void raise_to(const Most& other) {
    cost = std::max(cost, other.cost);
    time = std::max(time, other.time);
  }

  [[nodiscard]] Most for_each_of(Lot lot) const {
    const std::int64_t most = (limits::total_micros / lot.pieces()) + 1;
    return {lot * std::min(cost, Cost::from_micros(most)),
            lot * std::min(time, Minutes::from_micros(most))};
  }
};

Most highest_change(const Model& model, Lot lot) {
  Most transfer{model.machine_change};
  for (const Transfer& listed : model.transfers) {
    transfer.raise_to({listed.price});
  }
  Most arrival;
  const auto arrive = [&](const Machine& machine, const SetupPrices& prices) {
    const Most each =
        Most{prices.load, prices.load_time} + Most{machine.tool_change, machine.tool_change_time};
    arrival.raise_to(Most{prices.setup, prices.setup_time} + each.for_each_of(lot));
  };
  for (const Machine& machine : model.machines) {
    arrive(machine, {machine.setup, machine.load, machine.setup_time, machine.load_time});
  }
  for (const Fixture& fixture : model.fixtures) {
    arrive(model.machines[fixture.machine], fixture.prices);
  }
  return transfer + arrival;
}

} // namespace

bool could_overflow(const Model& model, Lot lot) {
  const Most change = highest_change(model, lot);
  Most plan{model.first_setup.value_or(Cost{})};
  for (const Operation& operation : model.operations) {
    Most cutting;
    for (const Mode& mode : operation.modes) {
      cutting.raise_to({capped_sum(mode.machine_cost, mode.tool_cost), mode.time});
    }
    Most preparing;
    for (const Preparation& preparation : operation.preparations) {
      preparing.raise_to({preparation.cost, preparation.time});
    }
    plan = plan + change + preparing + cutting.for_each_of(lot) + Most{.time = operation.wait};
  }
  for (const rules::Kind* kind : rules::all()) {
    plan = plan + Most{kind->most_charged(model)}.for_each_of(lot);
  }
  plan.raise_to(change);
  return std::max(plan.cost.micros(), plan.time.micros()) >= limits::total_micros;
}

std::string why_too_large(const Model& model, Lot lot) {
  std::int64_t fits = 1;
  for (std::int64_t too_many = lot.pieces(); fits + 1 < too_many;) {
    const std::int64_t middle = (fits + too_many) / 2;
    (could_overflow(model, Lot{middle}) ? too_many : fits) = middle;
  }
  return fmt::format("the cost or time of a lot of {} could be too large to add up exactly; this "
                     "part's largest lot is {}",
                     lot.pieces(), fits);
}

} // namespace ppl

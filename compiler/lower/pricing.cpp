#include "lower/pricing.hpp"

#include "model/limits.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

constexpr std::int64_t scale = Cost::scale;
constexpr std::int64_t microseconds_an_hour = 3'600 * scale;

/// Two saturated values can still be added.
constexpr unsigned saturation_bit = 126;

Charge charge_of(std::optional<std::int64_t> micros) {
  return Charge{Cost::from_micros(micros.value_or(0))};
}

} // namespace

Wide Charge::product(Wide left, Wide right) {
  constexpr Wide most = Wide{1} << saturation_bit;
  Wide result = 0;
  return __builtin_mul_overflow(left, right, &result) ? most : std::min(result, most);
}

Charge::Charge(Cost price) : units_{static_cast<Wide>(price.micros()) * microseconds_an_hour} {}

Charge Charge::for_time(const Settings& resource, Duration time) {
  Charge charge;
  if (const syntax::Setting* rate = resource.find(Key::rate)) {
    const int an_hour = rate->value.unit == syntax::Unit::hour ? 1 : 60;
    charge.units_ = product(static_cast<Wide>(rate->value.micros) * an_hour, time.microseconds());
  }
  return charge;
}

Charge Charge::for_use(const Settings& resource, Duration time) {
  return charge_of(resource.micros(Key::cost)) += for_time(resource, time);
}

Charge Charge::for_price(const syntax::Number& price, const Settings& machine) {
  return price.unit == syntax::Unit::none ? charge_of(price.micros)
                                          : for_time(machine, Duration{price});
}

Charge& Charge::operator+=(Charge other) {
  units_ = std::min(units_ + other.units_, Wide{1} << saturation_bit);
  return *this;
}

Charge Charge::times(std::size_t count) const {
  Charge result;
  result.units_ = product(units_, count);
  return result;
}

Cost Charge::weighted(std::int64_t weight_micros) const {
  constexpr Wide divisor = Wide{microseconds_an_hour} * scale;
  const Wide micros = (product(units_, static_cast<Wide>(weight_micros)) + (divisor / 2)) / divisor;
  return Cost::from_micros(
      static_cast<std::int64_t>(std::min(micros, Wide{ppl::limits::total_micros})));
}

Charge machine_charge(const Part& part, const OperationDecl& operation, const Pairing& pairing) {
  Charge charge = Charge::for_use(part.machines[pairing.machine].settings, pairing.exact);
  if (const auto own = operation.settings.micros(Key::cost)) {
    charge += charge_of(own).times(static_cast<std::size_t>(operation.count));
  }
  return charge;
}

Minutes time_of(const syntax::Number& price) {
  return price.unit == syntax::Unit::none ? Minutes{} : Duration{price}.minutes();
}

Prices::Prices(const Part& part, const Selection& selection)
    : costs_{costs_in(part, selection)}, weights_{weights_in(part, selection)} {}

Cost Prices::weigh(Key term, Charge charge) const {
  return charge.weighted(weights_.micros(term).value_or(scale));
}

Cost Prices::general(Key key) const {
  return weigh(key == Key::first_setup ? Key::setup : key, charge_of(costs_.micros(key)));
}

Prices::Change Prices::on(const MachineDecl& machine, Key key, const FixtureDecl* fixture) const {
  for (const Settings* source :
       {fixture != nullptr ? &fixture->settings : nullptr, &machine.settings, &costs_}) {
    if (const syntax::Setting* price = source != nullptr ? source->find(key) : nullptr) {
      return {weigh(key == Key::load ? Key::setup : key,
                    Charge::for_price(price->value, machine.settings)),
              time_of(price->value)};
    }
  }
  return {};
}

Cost Prices::penalty(const Rule& rule) const {
  return rule.penalty ? weigh(Key::violation, Charge{*rule.penalty}) : general(Key::violation);
}

} // namespace ppl::frontend

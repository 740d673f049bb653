#include "lower/pricing.hpp"

#include "model/limits.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

constexpr std::int64_t scale = Cost::scale;

/// Two saturated values can still be added.
constexpr unsigned saturation_bit = 126;

Charge charge_of(std::optional<std::int64_t> micros) {
  return Charge{Cost::from_micros(micros.value_or(0))};
}

} // namespace

Charge::Wide Charge::product(Wide left, Wide right) {
  constexpr Wide most = Wide{1} << saturation_bit;
  Wide result = 0;
  return __builtin_mul_overflow(left, right, &result) ? most : std::min(result, most);
}

Charge::Charge(Cost price) : units_{static_cast<Wide>(price.micros()) * scale} {}

Charge::Charge(const Settings& resource, Minutes time) {
  for (const syntax::Setting& setting : resource.all()) {
    if (setting.key == Key::cost || setting.key == Key::rate) {
      units_ += static_cast<Wide>(setting.value.micros) *
                static_cast<Wide>(setting.key == Key::cost ? scale : time.micros());
    }
  }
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
  constexpr Wide divisor = Wide{scale} * scale;
  const Wide micros = (product(units_, static_cast<Wide>(weight_micros)) + (divisor / 2)) / divisor;
  return Cost::from_micros(
      static_cast<std::int64_t>(std::min(micros, Wide{ppl::limits::total_micros})));
}

Prices::Prices(const Part& part, const Selection& selection)
    : costs_{costs_in(part, selection)}, weights_{weights_in(part, selection)} {}

Cost Prices::weigh(Key term, Charge charge) const {
  return charge.weighted(weights_.micros(term).value_or(scale));
}

Cost Prices::general(Key key) const {
  return weigh(key == Key::first_setup ? Key::setup : key, charge_of(costs_.micros(key)));
}

Cost Prices::on(const MachineDecl& machine, Key key) const {
  const std::optional<std::int64_t> own = machine.settings.micros(key);
  return own ? weigh(key, charge_of(own)) : general(key);
}

Cost Prices::penalty(const Rule& rule) const {
  return rule.penalty ? weigh(Key::violation, Charge{*rule.penalty}) : general(Key::violation);
}

} // namespace ppl::frontend

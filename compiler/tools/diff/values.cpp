#include "tools/diff/values.hpp"

#include "syntax/literals.hpp"

#include <fmt/format.h>

namespace ppl::diff {
namespace {

using namespace frontend;
using syntax::Unit;

/// In the largest unit that leaves no fraction, so that each duration has one text.
std::string exact_text(Duration time) {
  constexpr auto scale = static_cast<std::uint64_t>(Number::scale);
  const Wide micros = time.microseconds();
  for (const Unit unit : {Unit::day, Unit::hour, Unit::minute}) {
    if (const Wide size = static_cast<Wide>(seconds_in(unit)) * scale; micros % size == 0) {
      return micros == 0 ? "0" : fmt::format("{} {}", micros / size, to_string(unit));
    }
  }
  const Number fraction = Number::from_micros(static_cast<std::int64_t>(micros % scale));
  return fmt::format("{}{} s", micros / scale, to_string(fraction).substr(1));
}

Measure rate_value(const syntax::Number& rate) {
  const Cost written = Cost::from_micros(rate.micros);
  const auto micros = static_cast<Wide>(rate.micros);
  if (rate.unit == Unit::hour) {
    return {micros, Number::from_micros((rate.micros + 30) / 60), "/h", written};
  }
  return {micros * 60, Number::from_micros(rate.micros), rate.unit == Unit::none ? "" : "/min",
          written};
}

} // namespace

Value money_value(std::optional<std::int64_t> micros) {
  if (!micros) {
    return {};
  }
  return Measure{static_cast<Wide>(*micros), Number::from_micros(*micros), "",
                 Cost::from_micros(*micros)};
}

Value price_value(const syntax::Setting* price) {
  if (price == nullptr) {
    return {};
  }
  if (price->key == Key::rate) {
    return rate_value(price->value);
  }
  if (price->key == Key::violation) {
    return number(price->value.micros);
  }
  const bool is_money = price->value.unit == Unit::none || price->value.micros == 0;
  return is_money ? money_value(price->value.micros) : exact_text(Duration{price->value});
}

Value price_value(const Settings& settings, Key key, Action action) {
  const syntax::Setting zero{.key = key};
  const syntax::Setting* price = settings.find(key);
  return price_value(price == nullptr && action == Action::changed ? &zero : price);
}

Measure time_value(Duration time, bool with_unit) {
  const Number minutes = Number::from_micros(time.minutes().micros());
  return {time.microseconds(), minutes, with_unit ? exact_text(time) : to_string(minutes)};
}

} // namespace ppl::diff

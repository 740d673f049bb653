#include "report/money.hpp"

#include "support/unicode.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <cstdlib>

namespace ppl::report {
namespace {

constexpr std::int64_t hundredth = Cost::scale / 100;
constexpr std::int64_t hour = Minutes::whole(60).micros();
constexpr std::int64_t day = 24 * hour;

std::int64_t nearest(std::int64_t micros, std::int64_t step) {
  return (micros + (step / 2)) / step * step;
}

/// A hundredth, or for less than that, the step that leaves two digits.
std::int64_t last_place(std::int64_t micros) {
  std::int64_t step = hundredth;
  while (micros < hundredth && step > 1 && micros < 10 * step) {
    step /= 10;
  }
  return step;
}

/// `CHF`, `zł` and `Fr.` are words, and `€` and `US$` are signs.
bool ends_as_a_word(std::string_view currency) {
  std::size_t last = currency.size() - 1;
  while (last > 0 && is_continuation(currency[last])) {
    --last;
  }
  const char32_t code = first_character(currency.substr(last)).code;
  return code == '.' || is_name_character(code) || is_combining_mark(code);
}

std::string with_currency(Cost rounded, std::string_view currency) {
  const std::int64_t micros = std::abs(rounded.micros());
  return fmt::format("{}{}{}{}", rounded < Cost{} ? "-" : "", currency,
                     ends_as_a_word(currency) ? " " : "",
                     micros % hundredth == 0
                         ? fmt::format("{}.{:02}", micros / Cost::scale, micros / hundredth % 100)
                         : to_string(Cost::from_micros(micros)));
}

std::string in_unit(std::int64_t micros, std::string_view unit) {
  return fmt::format("{} {}", to_string(Minutes::from_micros(nearest(micros, last_place(micros)))),
                     unit);
}

std::string in_two_units(std::int64_t large, std::string_view large_unit, std::int64_t small,
                         std::string_view small_unit) {
  return small == 0 ? fmt::format("{} {}", large, large_unit)
                    : fmt::format("{} {} {} {}", large, large_unit, small, small_unit);
}

} // namespace

std::string money(Cost amount, std::string_view currency) {
  if (currency.empty()) {
    return to_string(amount);
  }
  const std::int64_t size = std::abs(amount.micros());
  const std::int64_t rounded = nearest(size, last_place(size));
  return with_currency(Cost::from_micros(amount < Cost{} ? -rounded : rounded), currency);
}

std::string exact_money(Cost amount, std::string_view currency) {
  return currency.empty() ? to_string(amount) : with_currency(amount, currency);
}

std::string money_floor(Cost bound, std::string_view currency) {
  const Cost excess = Cost::from_micros(bound.micros() % last_place(bound.micros()));
  return money(currency.empty() ? bound : bound - excess, currency);
}

std::string money_ceiling(Cost bound, std::string_view currency) {
  const Cost almost_a_step = Cost::from_micros(last_place(bound.micros()) - 1);
  return money_floor(currency.empty() ? bound : bound + almost_a_step, currency);
}

std::string working_time(Minutes time) {
  const std::int64_t micros = time.micros();
  if (micros > 0 && micros < Minutes::scale && nearest(60 * micros, hundredth) < hour) {
    return in_unit(60 * micros, "s");
  }
  if (nearest(micros, hundredth) < hour) {
    return in_unit(micros, "min");
  }
  const std::int64_t minutes = nearest(micros, Minutes::scale) / Minutes::scale;
  return in_two_units(minutes / 60, "h", minutes % 60, "min");
}

std::string elapsed_time(Minutes time) {
  if (nearest(time.micros(), Minutes::scale) < day) {
    return working_time(time);
  }
  const std::int64_t hours = nearest(time.micros(), hour) / hour;
  return in_two_units(hours / 24, "d", hours % 24, "h");
}

} // namespace ppl::report

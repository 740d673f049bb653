// A logarithm and an exponential from basic arithmetic alone. The library's differ in the last
// digit between processors, which would make a seed's plan differ too.
#pragma once

#include <cmath>
#include <numbers>

namespace ppl::search {

/// Good to about five digits, for a positive argument.
inline double portable_log(double value) {
  int exponent = 0;
  const double mantissa = std::frexp(value, &exponent);
  const double z = (mantissa - 1) / (mantissa + 1);
  const double square = z * z;
  return (exponent * std::numbers::ln2) +
         (2 * z * (1 + (square * ((1.0 / 3) + (square * (0.2 + (square / 7)))))));
}

inline double portable_exp(double value) {
  const double halvings = std::floor(value / std::numbers::ln2);
  const double rest = value - (halvings * std::numbers::ln2);
  double sum = 1;
  for (int term = 8; term > 0; --term) {
    sum = 1 + (sum * rest / term);
  }
  return std::ldexp(sum, static_cast<int>(halvings));
}

/// Goes from `from` to `to` by equal factors as `progress` goes from 0 to 1.
inline double geometric(double from, double to, double progress) {
  return from * portable_exp(progress * portable_log(to / from));
}

} // namespace ppl::search

// Spans of time as they are written, with nothing rounded.
#pragma once

#include "model/limits.hpp"
#include "ppl/quantity.hpp"
#include "syntax/token.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

namespace ppl::frontend {

__extension__ using Wide = unsigned __int128;

/// A bare number is minutes.
[[nodiscard]] constexpr std::int64_t seconds_in(syntax::Unit unit) {
  constexpr auto seconds = std::to_array<std::int64_t>({60, 1, 60, 3'600, 86'400});
  return seconds[static_cast<std::size_t>(unit)];
}

/// Whole microseconds. The longest that can be written, times the largest count, fits.
class Duration {
public:
  Duration() = default;
  explicit Duration(const syntax::Number& written)
      : microseconds_{static_cast<Wide>(written.micros) *
                      static_cast<Wide>(seconds_in(written.unit))} {}

  [[nodiscard]] Wide microseconds() const { return microseconds_; }
  [[nodiscard]] bool is_zero() const { return microseconds_ == 0; }

  [[nodiscard]] Duration times(std::int64_t count) const {
    Duration product;
    product.microseconds_ = microseconds_ * static_cast<Wide>(count);
    return product;
  }

  /// For reports: rounded half up. One past the limit on a plan's time comes out as that limit.
  [[nodiscard]] Minutes minutes() const {
    return Minutes::from_micros(static_cast<std::int64_t>(
        std::min((microseconds_ + 30) / 60, Wide{ppl::limits::total_micros})));
  }

private:
  Wide microseconds_ = 0;
};

} // namespace ppl::frontend

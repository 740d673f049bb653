// The dense indices and the integer prices that the inner loops work in.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

namespace ppl::search {

/// A cost, in multiples of the greatest common divisor of all the model's prices.
using Price = std::int64_t;

/// Above any plan's cost, yet safe to add to one.
inline constexpr Price infinite = std::numeric_limits<Price>::max() / 4;

/// Multiplies prices that are not negative. A product stops just short of `infinite`.
class Scale {
public:
  explicit Scale(Price factor) : factor_{factor}, most_{infinite / factor} {}

  Price operator()(Price price) const { return std::min(price, most_) * factor_; }

private:
  Price factor_;
  Price most_;
};

/// An operation that can be in a plan. Every hard pair leads from a lower number to a higher.
using Op = std::uint32_t;
using Ops = std::vector<Op>;

/// A position in `Problem::modes`.
using ModeIndex = std::uint32_t;

/// A position in any other array of the search.
using Index = std::uint32_t;

inline constexpr Index no_index = std::numeric_limits<Index>::max();

/// Counted effort, the same on every machine. A tick takes about a nanosecond.
using Ticks = std::uint64_t;

} // namespace ppl::search

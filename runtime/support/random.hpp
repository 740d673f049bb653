// Our own generator (SplitMix64), so that one seed gives one result with any standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace ppl {

/// Spreads every bit of `value` over the whole word.
[[nodiscard]] constexpr std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  value = (value ^ (value >> 27U)) * 0x94d049bb133111ebULL;
  return value ^ (value >> 31U);
}

class Random {
public:
  /// One seed gives many independent streams.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_{scramble(seed + golden) ^ scramble(~stream)} {}

  std::uint64_t next() { return scramble(state_ += golden); }

  /// Uniform in [0, count), for a count below 2^32.
  template <class Count>
  Count below(Count count) {
    return static_cast<Count>(((next() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
  }

  /// Uniform in [low, high].
  int between(int low, int high) { return low + below(high - low + 1); }

  /// Uniform in [0, 1).
  double unit() { return static_cast<double>(next() >> 11U) * 0x1.0p-53; }

  bool chance(double probability) { return unit() < probability; }

  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(items.size())];
  }

  template <class Items>
  void shuffle(Items& items) {
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

private:
  static constexpr std::uint64_t golden = 0x9e3779b97f4a7c15ULL;

  std::uint64_t state_;
};

} // namespace ppl

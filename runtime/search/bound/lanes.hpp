// Eight numbers side by side, so that one pass over a pattern solves it for eight sets of shares.
#pragma once

#include "search/core/units.hpp"

#include <atomic>

namespace ppl::search {

inline constexpr Index lane_count = 8;

template <class Cell>
struct alignas(sizeof(Cell) * lane_count) Lanes {
  // NOLINTNEXTLINE(modernize-use-using): GCC drops the attribute from an alias.
  typedef Cell Vector __attribute__((vector_size(sizeof(Cell) * lane_count)));
  Vector cells;

  Lanes(Cell all = 0) : cells(Vector{} + all) {} // NOLINT(google-explicit-constructor)
  explicit Lanes(const Vector& each) : cells(each) {}

  // With these it is passed in memory, and so alike by code with and without wide registers.
  Lanes(const Lanes& other) : cells(other.cells) {} // NOLINT(modernize-use-equals-default)
  Lanes& operator=(const Lanes& other) {            // NOLINT(modernize-use-equals-default)
    cells = other.cells;
    return *this;
  }
  ~Lanes() = default;

  Cell operator[](Index lane) const { return cells[lane]; }

  friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes{a.cells + b.cells}; }
  friend Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes{a.cells - b.cells}; }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes{a.cells * b.cells}; }
  friend Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes{a.cells / b.cells}; }
  friend Lanes least(const Lanes& a, const Lanes& b) {
    return Lanes{a.cells < b.cells ? a.cells : b.cells};
  }
  friend Lanes most(const Lanes& a, const Lanes& b) {
    return Lanes{a.cells > b.cells ? a.cells : b.cells};
  }
  void operator+=(const Lanes& other) { cells += other.cells; }
  void lower_to(const Lanes& other) { *this = least(*this, other); }

  [[nodiscard]] Cell highest() const {
    Vector top = cells;
    const auto raise = [&](const Vector& other) { top = top > other ? top : other; };
    raise(Vector{top[4], top[5], top[6], top[7], top[0], top[1], top[2], top[3]});
    raise(Vector{top[2], top[3], top[0], top[1], top[6], top[7], top[4], top[5]});
    raise(Vector{top[1], top[0], top[3], top[2], top[5], top[4], top[7], top[6]});
    return top[0];
  }

  /// For numbers from 0 to 2^31. They go by way of signed integers, which processors can convert.
  template <class Other>
  [[nodiscard]] Lanes<Other> as() const {
    using Signed = typename Lanes<std::int32_t>::Vector;
    return Lanes<Other>{__builtin_convertvector(__builtin_convertvector(cells, Signed),
                                                typename Lanes<Other>::Vector)};
  }
};

/// A price in units that are fine enough to split it among the patterns. No share is negative, so a
/// sum that wraps round is still a lower bound.
using Share = std::uint32_t;
using Shares = Lanes<Share>;
using Reals = Lanes<float>;

#ifdef __x86_64__
/// Whether to use AVX2. Tests turn it off, to show that no result depends on it.
inline std::atomic<bool> use_avx2 = (__builtin_cpu_init(), __builtin_cpu_supports("avx2") != 0);

template <class Work>
[[gnu::target("avx2"), gnu::flatten]] void with_avx2(const Work& work) {
  work();
}
#endif

/// Does `work`, compiled with all that it calls for the processor's widest useful vectors.
template <class Work>
void vectorized(const Work& work) {
#ifdef __x86_64__
  if (use_avx2.load(std::memory_order_relaxed)) {
    with_avx2(work);
    return;
  }
#endif
  work();
}

} // namespace ppl::search

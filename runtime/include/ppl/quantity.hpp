// The value types of a model: exact decimals, and ids that cannot be mixed up.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>

namespace ppl {

/// An exact decimal with six places. `Unit` keeps money and minutes apart.
template <class Unit>
class Decimal {
public:
  static constexpr std::int64_t scale = 1'000'000;

  constexpr Decimal() = default;
  static constexpr Decimal from_micros(std::int64_t micros) { return Decimal{micros}; }
  static constexpr Decimal whole(std::int64_t units) { return Decimal{units * scale}; }

  [[nodiscard]] constexpr std::int64_t micros() const { return micros_; }

  /// For ratios and pictures. Sums and comparisons stay in integers.
  [[nodiscard]] constexpr double approximate() const {
    return static_cast<double>(micros_) / static_cast<double>(scale);
  }

  constexpr Decimal& operator+=(Decimal other) {
    micros_ += other.micros_;
    return *this;
  }
  constexpr Decimal& operator-=(Decimal other) {
    micros_ -= other.micros_;
    return *this;
  }
  friend constexpr Decimal operator+(Decimal left, Decimal right) { return left += right; }
  friend constexpr Decimal operator-(Decimal left, Decimal right) { return left -= right; }
  friend constexpr bool operator==(Decimal, Decimal) = default;
  friend constexpr std::strong_ordering operator<=>(Decimal, Decimal) = default;

private:
  explicit constexpr Decimal(std::int64_t micros) : micros_{micros} {}

  std::int64_t micros_ = 0;
};

using Cost = Decimal<struct CostUnit>;
using Minutes = Decimal<struct MinutesUnit>;

/// The number of pieces that are made together.
class Lot {
public:
  constexpr Lot() = default;
  explicit constexpr Lot(std::int64_t pieces) : pieces_{pieces} {}

  [[nodiscard]] constexpr std::int64_t pieces() const { return pieces_; }
  friend constexpr bool operator==(Lot, Lot) = default;
  friend constexpr std::strong_ordering operator<=>(Lot, Lot) = default;

  template <class Unit>
  friend constexpr Decimal<Unit> operator*(Lot lot, Decimal<Unit> each) {
    return Decimal<Unit>::from_micros(lot.pieces_ * each.micros());
  }

  /// One piece's share of an amount that is not negative, rounded half up.
  template <class Unit>
  friend constexpr Decimal<Unit> operator/(Decimal<Unit> all, Lot lot) {
    return Decimal<Unit>::from_micros((all.micros() + (lot.pieces_ / 2)) / lot.pieces_);
  }

private:
  std::int64_t pieces_ = 1;
};

/// The shortest exact text: `2422`, `644.5`, `-0.000001`.
template <class Unit>
[[nodiscard]] std::string to_string(Decimal<Unit> value) {
  constexpr auto scale = static_cast<std::uint64_t>(Decimal<Unit>::scale);
  const auto bits = static_cast<std::uint64_t>(value.micros());
  const std::uint64_t magnitude = value.micros() < 0 ? 0 - bits : bits;
  std::string text = value.micros() < 0 ? "-" : "";
  text += std::to_string(magnitude / scale);
  if (magnitude % scale != 0) {
    text += '.';
    text.append(std::to_string(scale + (magnitude % scale)), 1);
    text.erase(text.find_last_not_of('0') + 1);
  }
  return text;
}

/// A position in one of a model's tables.
template <class Item>
class Id {
public:
  constexpr Id() = default;
  explicit constexpr Id(std::size_t index) : index_{static_cast<std::uint32_t>(index)} {}

  [[nodiscard]] constexpr std::size_t index() const { return index_; }
  friend constexpr bool operator==(Id, Id) = default;
  friend constexpr std::strong_ordering operator<=>(Id, Id) = default;

private:
  std::uint32_t index_ = 0;
};

} // namespace ppl

// Exact arithmetic on prices.
#pragma once

#include "lower/selection.hpp"
#include "resolve/part.hpp"

namespace ppl::frontend {

/// A charge before it is weighted and rounded, to twelve places. It saturates far above any limit.
class Charge {
public:
  Charge() = default;
  explicit Charge(Cost price);

  /// A machine's or tool's `cost + rate × time`.
  Charge(const Settings& resource, Minutes time);

  Charge& operator+=(Charge other);
  [[nodiscard]] Charge times(std::size_t count) const;

  /// Rounded once, half up. A result past the limit on a plan's cost comes out as that limit.
  [[nodiscard]] Cost weighted(std::int64_t weight_micros) const;

  friend bool operator<(Charge left, Charge right) { return left.units_ < right.units_; }

private:
  __extension__ using Wide = unsigned __int128;

  static Wide product(Wide left, Wide right);

  Wide units_ = 0;
};

/// The `costs` and `weights` of one selection.
class Prices {
public:
  Prices(const Part& part, const Selection& selection);

  [[nodiscard]] const Settings& costs() const { return costs_; }
  [[nodiscard]] Cost weigh(Key term, Charge charge) const;

  /// A key of `costs`, weighted.
  [[nodiscard]] Cost general(Key key) const;

  /// A machine's `setup` or `tool_change`, or else the general one, weighted.
  [[nodiscard]] Cost on(const MachineDecl& machine, Key key) const;

  /// For each broken pair of a soft rule, weighted.
  [[nodiscard]] Cost penalty(const Rule& rule) const;

private:
  Settings costs_;
  Settings weights_;
};

} // namespace ppl::frontend

// Exact arithmetic on prices.
#pragma once

#include "lower/selection.hpp"
#include "resolve/part.hpp"

namespace ppl::frontend {

/// A charge before it is weighted and rounded. It is exact, but saturates far above any limit.
class Charge {
public:
  Charge() = default;
  explicit Charge(Cost price);

  /// A machine's or tool's `rate × time`.
  static Charge for_time(const Settings& resource, Duration time);

  /// Its `cost + rate × time`.
  static Charge for_use(const Settings& resource, Duration time);

  /// A price that is money, or else a duration on that machine.
  static Charge for_price(const syntax::Number& price, const Settings& machine);

  Charge& operator+=(Charge other);
  [[nodiscard]] Charge times(std::size_t count) const;

  /// Rounded once, half up. A result past the limit on a plan's cost comes out as that limit.
  [[nodiscard]] Cost weighted(std::int64_t weight_micros) const;

  friend bool operator<(Charge left, Charge right) { return left.units_ < right.units_; }

private:
  static Wide product(Wide left, Wide right);

  Wide units_ = 0; ///< What a microsecond costs at a millionth an hour.
};

/// The `machine` term for one piece: the machine's use, and the operation's own cost.
[[nodiscard]] Charge machine_charge(const Part& part, const OperationDecl& operation,
                                    const Pairing& pairing);

/// The time that a price stands for: none if it is money.
[[nodiscard]] Minutes time_of(const syntax::Number& price);

/// The `costs` and `weights` of one selection.
class Prices {
public:
  Prices(const Part& part, const Selection& selection);

  [[nodiscard]] const Settings& costs() const { return costs_; }
  [[nodiscard]] Cost weigh(Key term, Charge charge) const;

  /// A key of `costs` that can only be money, weighted.
  [[nodiscard]] Cost general(Key key) const;

  struct Change {
    Cost cost;
    Minutes time;
  };

  /// `setup`, `load` or `tool_change`, weighted: the fixture's, or else the machine's, or else the
  /// one in `costs`.
  [[nodiscard]] Change on(const MachineDecl& machine, Key key,
                          const FixtureDecl* fixture = nullptr) const;

  /// For each broken pair of a soft rule, weighted.
  [[nodiscard]] Cost penalty(const Rule& rule) const;

private:
  Settings costs_;
  Settings weights_;
};

} // namespace ppl::frontend

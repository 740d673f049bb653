// Restates the change prices as charges for single events, which patterns can share.
#pragma once

#include "search/bound/lanes.hpp"
#include "search/core/problem.hpp"

#include <vector>

namespace ppl::search {

/// A pattern's value stops here. It is above any plan that is looked for.
inline constexpr Share highest_share = Share{1} << 28U;

/// Converts by a power of two, always rounding so that a lower bound stays one.
class ShareScale {
public:
  /// The finest scale at which `total` is well below `highest_share`. A price above `ceiling` rules
  /// a plan out just as that does, so it is cut to that, and costs the others no precision.
  ShareScale(Price ceiling, double total);

  [[nodiscard]] std::int64_t to_shares(Price price) const {
    price = std::min(price, ceiling_);
    return shift_ >= 0 ? price << shift_ : price >> -shift_;
  }

  /// Plans cost whole prices, so a bound may round up. It stops at `infinite`.
  [[nodiscard]] Price to_bound(std::int64_t shares) const {
    shares = std::max<std::int64_t>(shares, 0);
    return shift_ >= 0 ? -(-shares >> shift_) : std::min(shares, infinite >> -shift_) << -shift_;
  }

private:
  Price ceiling_;
  int shift_ = 26;
};

/// A plan costs at least its penalties, less `rebate`, and these charges:
///
///   `start` once, and `step` for each of its modes,
///   `arrival` for each visit to a machine, and `leg` for each move between two,
///   `clamping`, `tooling` and `station` for each run in one.
///
/// Striking steps out of a plan makes none of these events more frequent.
class Charges {
public:
  /// Only plans that cost less than `ceiling` matter.
  Charges(const Problem& problem, Price ceiling);

  [[nodiscard]] static Index start(Index machine) { return machine; }
  [[nodiscard]] Index clamping(Index index) const { return machines + index; }
  [[nodiscard]] Index tooling(Index index) const { return first_tooling_ + index; }
  [[nodiscard]] Index station(Index index) const { return first_station_ + index; }
  [[nodiscard]] Index step(ModeIndex mode) const { return first_step_ + mode; }
  [[nodiscard]] Index arrival(Index machine) const { return first_arrival_ + machine; }
  [[nodiscard]] Index leg(Index from, Index to) const {
    return first_arrival_ + ((1 + from) * machines) + to;
  }

  /// There are two ways to price a machine's runs, and any mix of the two is sound. `apart` charges
  /// setups and tools in full, but patterns can then share a tool from different setups. `nested`
  /// moves the lesser price to the station, but so misses it where setup and tool change together.
  struct Charge {
    Share apart = 0;
    Share nested = 0;
    Index machine = 0;
  };

  Index machines = 0;
  bool has_legs = false; ///< Without them, `arrival` is the cheapest way in.
  ShareScale scale;
  std::vector<Charge> list;

  /// Every plan starts once and does each mandatory operation once, so those charges may be raised
  /// and the rise given back. That lets shares punish patterns that disagree about them.
  std::int64_t start_rebate = 0;
  std::vector<std::int64_t> step_rebate;
  std::int64_t rebate = 0; ///< All of those.

private:
  [[nodiscard]] std::vector<std::int64_t> price_changes(const Problem& problem,
                                                        Share Charge::* way);

  Index first_tooling_ = 0;
  Index first_station_ = 0;
  Index first_step_ = 0;
  Index first_arrival_ = 0;
};

} // namespace ppl::search

// Restates the change prices as charges for single events, which patterns can share.
#pragma once

#include "search/bound/heuristic.hpp"
#include "search/core/problem.hpp"

#include <vector>

namespace ppl::search {

/// On each machine, the more expensive of a setup and a tool change makes the outer runs, and the
/// cheaper cuts those into inner runs at one station. Then a plan costs at least:
///
///   its penalties, and `step` for each of its modes,
///   `start` once,
///   `arrival` for each visit to a machine, and `leg` for each move between two,
///   `outer` for each outer run, and `inner` for each inner run,
///   less `rebate`.
///
/// It costs more where both the setup and the tool change on one machine, and a little more where
/// the setups of one machine differ in price.
class Charges {
public:
  explicit Charges(const Problem& problem);

  [[nodiscard]] Index start(Index machine) const { return machine; }
  [[nodiscard]] Index arrival(Index machine) const { return machines + machine; }
  [[nodiscard]] Index leg(Index from, Index to) const { return ((2 + from) * machines) + to; }
  [[nodiscard]] Index outer(Index run) const { return first_outer_ + run; }
  [[nodiscard]] Index inner(Index station) const { return first_inner_ + station; }
  [[nodiscard]] Index step(ModeIndex mode) const { return first_step_ + mode; }

  struct Station {
    Index machine = 0;
    Index outer = 0;
    bool outer_is_setup = true;
  };

  Index machines = 0;
  Index outers = 0;
  bool has_legs = false; ///< Without them, `arrival` is the cheapest way in.
  std::vector<Station> stations;
  std::vector<Share> prices;

  /// Every plan starts once and does each mandatory operation once, so those charges may be raised
  /// and the rise given back. That lets shares punish patterns that disagree about them.
  Share start_rebate = 0;
  std::vector<Share> step_rebate;
  std::int64_t rebate = 0;

  ShareScale scale;

private:
  void price_machines(const Problem& problem, const std::vector<Price>& entry,
                      const std::vector<Price>& opening);

  Index first_outer_ = 0;
  Index first_inner_ = 0;
  Index first_step_ = 0;
};

/// Above any pattern's value, and safe to add to another such.
inline constexpr Share infinite_share = Share{1} << 29U;

} // namespace ppl::search

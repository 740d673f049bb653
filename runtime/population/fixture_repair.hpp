// Makes a wolf keep the fixtures' `needs` and `until`, for which the paper has no procedure.
#pragma once

#include "population/unit_order.hpp"

namespace ppl::population {

/// It works from the back of the plan. Seen from there, a fixture opens once all that ends its use
/// is placed, and closes for good when anything that it needs is placed.
class FixtureRepair {
public:
  FixtureRepair(const Encoding& encoding, UnitOrder& units);

  /// Moves operations so that each can stay in its fixture, and changes the fixture where no order
  /// helps. It follows `SetupRepair`, and keeps all other rules. A legal wolf stays as it is.
  /// Returns how many operations found no place; another wolf with the same routes may do better.
  std::size_t repair(Wolf& wolf);

private:
  /// Numbers the setups that have a rule, from 1. All others share 0, which is always open.
  using FixtureIndex = std::uint32_t;
  using Fixtures = std::vector<FixtureIndex>;

  struct State {
    std::size_t enders = 0; ///< Unplaced operations that end its use.
    std::size_t users = 0;  ///< Unplaced operations whose genes name it.
    bool closed = false;
  };

  struct Need {
    FixtureIndex fixture;
    Unit operations;
  };

  [[nodiscard]] FixtureIndex fixture_of(const Mode& mode) const {
    return fixtures_[encoding_.number_of(mode)];
  }

  void reset(const Wolf& wolf);
  void record(const Wolf& wolf, Unit placed);
  [[nodiscard]] bool keeps_rules(const Wolf& wolf);
  [[nodiscard]] bool is_lost(const Mode& mode, Unit unit) const;
  [[nodiscard]] bool is_open(const Mode& mode, Unit unit) const;
  [[nodiscard]] bool closes_one_in_use(Unit unit) const;
  [[nodiscard]] bool strands_another(Unit unit);
  bool move_to_open_fixture(Wolf& wolf, Unit unit);

  const Encoding& encoding_;
  UnitOrder& units_;
  Fixtures fixtures_;               ///< By the number of a mode.
  std::vector<Fixtures> needed_by_; ///< By operation.
  std::vector<Fixtures> ends_;      ///< By operation.
  std::vector<Need> needs_;

  std::vector<State> states_;   ///< By fixture. Empty if the model has no such rule.
  const Mode* next_ = nullptr;  ///< The mode of the step that was placed last.
  OperationId last_stranded_{}; ///< It is asked first, as it is mostly stranded again.
};

} // namespace ppl::population

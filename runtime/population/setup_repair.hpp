// Makes a wolf keep the same-setup rules, for which the paper has no procedure.
#pragma once

#include "population/unit_order.hpp"

namespace ppl::population {

class SetupRepair {
public:
  SetupRepair(const Encoding& encoding, UnitOrder& units)
      : encoding_{encoding}, units_{units}, runs_(encoding.operation_count()) {}

  /// Gives each component one machine and setup, and closes the components up if any is still
  /// split. The order must keep the hard rules, and still does afterwards. A legal wolf stays as it
  /// is. Returns how many components have no setup in common: then no plan has these routes.
  std::size_t repair(Wolf& wolf);

private:
  bool agree_on_setup(Wolf& wolf, Unit component) const;
  void number_runs(const Wolf& wolf);

  const Encoding& encoding_;
  UnitOrder& units_;
  std::vector<std::size_t> runs_; ///< By operation: which setup of the plan it is cut in.
};

} // namespace ppl::population

// Prices a repaired wolf as `verify` would price its plan, but with no checks and no allocation.
#pragma once

#include "population/encoding.hpp"
#include "search/core/problem.hpp"

namespace ppl::population {

class Fitness {
public:
  explicit Fitness(const Encoding& encoding);

  [[nodiscard]] Cost cost(const Wolf& wolf);

private:
  /// What a step in one mode may pay, for the whole lot.
  struct Prices {
    Cost work;
    Cost setup;
    Cost tool_change;
  };

  [[nodiscard]] const Prices& prices_of(const Mode& mode) const {
    return prices_[encoding_.number_of(mode)];
  }
  [[nodiscard]] Cost first_setup(const Mode& mode) const;
  [[nodiscard]] Cost change(const Mode& from, const Mode& to) const;
  [[nodiscard]] Cost penalties() const;

  const Encoding& encoding_;
  const Model& model_;
  std::vector<Prices> prices_;        ///< By the number of a mode.
  search::Transfers transfers_;       ///< In millionths.
  std::vector<std::uint32_t> places_; ///< By operation: from 1, or 0 if it is not in the plan.
};

} // namespace ppl::population

// Prices a repaired wolf as `verify` would price its plan, but with no checks and no allocation.
#pragma once

#include "population/encoding.hpp"

namespace ppl::population {

class Fitness {
public:
  explicit Fitness(const Encoding& encoding);

  [[nodiscard]] Cost cost(const Wolf& wolf);

private:
  [[nodiscard]] Cost change(const Mode& from, const Mode& to) const;
  [[nodiscard]] Cost penalties() const;

  const Encoding& encoding_;
  const Model& model_;
  std::vector<Cost> transfers_;       ///< A square table, unless it would be too large.
  std::vector<std::uint32_t> places_; ///< By operation: from 1, or 0 if it is not in the plan.
};

} // namespace ppl::population

// Whether the costs and times of a model's plans can be summed exactly.
#pragma once

#include "model/limits.hpp"
#include "ppl/model.hpp"

#include <algorithm>
#include <string>

namespace ppl {

/// It stops at the limit, so it cannot overflow.
template <class Unit>
Decimal<Unit> capped_sum(Decimal<Unit> one, Decimal<Unit> other) {
  const auto cap = Decimal<Unit>::from_micros(limits::total_micros);
  return std::min(std::min(one, cap) + std::min(other, cap), cap);
}

/// Whether a plan's cost or time for that lot could reach `limits::total_micros`. The model must be
/// valid in all else.
[[nodiscard]] bool could_overflow(const Model& model, Lot lot);

/// For a lot that could overflow: says so, and names the largest that cannot.
[[nodiscard]] std::string why_too_large(const Model& model, Lot lot);

} // namespace ppl

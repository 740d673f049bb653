// The part of validation that a model's maker may want to ask about first, for a better message.
#pragma once

#include "ppl/model.hpp"

namespace ppl {

/// Whether a plan's cost or time could reach `limits::total_micros`. No price may be negative.
[[nodiscard]] bool could_overflow(const Model& model);

} // namespace ppl

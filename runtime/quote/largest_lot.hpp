// How large a model's lot may be.
#pragma once

#include "ppl/model.hpp"

#include <string>

namespace ppl {

/// For a lot that could overflow: says so, and names the largest that cannot.
[[nodiscard]] std::string why_too_large(const Model& model, Lot lot);

} // namespace ppl

// The diagnostic codes of checking a plan against its part.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#define PPL_CODE(identifier, ...) inline constexpr Code identifier{__VA_ARGS__};
#include "tools/plans/codes.def"
#undef PPL_CODE
} // namespace ppl::codes

// The diagnostic codes of imports, names, order and lowering.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#define PPL_CODE(identifier, ...) inline constexpr Code identifier{__VA_ARGS__};
#include "resolve/codes.def"
#undef PPL_CODE
} // namespace ppl::codes

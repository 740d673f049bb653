// The diagnostic codes of decoding and parsing.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#define PPL_CODE(identifier, ...) inline constexpr Code identifier{__VA_ARGS__};
#include "diagnostics/codes.def"
#undef PPL_CODE
} // namespace ppl::codes

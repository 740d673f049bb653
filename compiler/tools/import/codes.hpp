// The diagnostic codes of spreadsheets and matrix files.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#define PPL_CODE(identifier, ...) inline constexpr Code identifier{__VA_ARGS__};
#include "tools/import/codes.def"
#undef PPL_CODE
} // namespace ppl::codes

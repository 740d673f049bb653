// The diagnostic codes of the lint warnings.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {

#define PPL_CODE(identifier, ...) extern const Code identifier;
#include "diagnostics/codes/lint.def"
#undef PPL_CODE

} // namespace ppl::codes

// The diagnostic codes of checking a plan against its part.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {

#define PPL_CODE(identifier, ...) extern const Code identifier;
#include "diagnostics/codes/plan.def"
#undef PPL_CODE

} // namespace ppl::codes

// The diagnostic codes of imports, names, order and lowering.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {

#define PPL_CODE(identifier, ...) extern const Code identifier;
#include "diagnostics/codes/analysis.def"
#undef PPL_CODE

} // namespace ppl::codes

// The diagnostic codes of checking a plan against its part.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#include "tools/plans/codes.def"
} // namespace ppl::codes

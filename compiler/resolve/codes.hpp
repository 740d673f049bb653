// The diagnostic codes of imports, names, order and lowering.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#include "resolve/codes.def"
} // namespace ppl::codes

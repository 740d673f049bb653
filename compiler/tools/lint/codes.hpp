// The diagnostic codes of the lints.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#include "tools/lint/codes.def"
} // namespace ppl::codes

// The diagnostic codes of decoding and parsing.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#include "diagnostics/codes.def"
} // namespace ppl::codes

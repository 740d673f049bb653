// The diagnostic codes of decoding and parsing.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {

#define PPL_CODE(identifier, ...) extern const Code identifier;
#include "diagnostics/codes/syntax.def"
#undef PPL_CODE

} // namespace ppl::codes

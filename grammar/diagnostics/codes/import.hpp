// The diagnostic codes of spreadsheets and matrix files.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {

#define PPL_CODE(identifier, ...) extern const Code identifier;
#include "diagnostics/codes/import.def"
#undef PPL_CODE

} // namespace ppl::codes

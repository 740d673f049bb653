// The diagnostic codes of spreadsheets and matrix files.
#pragma once

#include "diagnostics/code.hpp"

namespace ppl::codes {
#include "tools/import/codes.def"
} // namespace ppl::codes

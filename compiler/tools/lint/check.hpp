// All that `ppl check` and the language server say of a part, beyond what `analyze` reports.
#pragma once

#include "resolve/compilation.hpp"

namespace ppl::lint {

/// Checks the part and each of its scenarios for cycles, overflow and conflicts, adds the lint
/// warnings if there is no error, and sorts the diagnostics. Takes any compilation.
void check(frontend::Compilation& compilation);

} // namespace ppl::lint

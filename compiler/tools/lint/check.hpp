// All that `ppl check` and the language server say of a part, beyond what `analyze` reports.
#pragma once

#include "resolve/compilation.hpp"

namespace ppl::lint {

/// Checks the part and each of its scenarios for cycles, overflow and conflicts, adds the lint
/// warnings if there is no error, and sorts the diagnostics. Takes any compilation.
void check(frontend::Compilation& compilation);

/// An imported file may lean on its importer's names, tags, prices and candidates, and serve it
/// with its own. So these faults of the file alone say nothing. If a name is unknown there too, the
/// importer's check says so.
[[nodiscard]] bool depends_on_importer(const Code& code);

} // namespace ppl::lint

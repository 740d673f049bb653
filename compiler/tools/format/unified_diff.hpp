// What formatting would change, as a patch.
#pragma once

#include "tools/format/format.hpp"

#include <string>

namespace ppl::format {

/// Empty if no line differs. `on_terminal` escapes control characters, which `patch` needs intact.
[[nodiscard]] std::string unified_diff(const SourceFile& file, const Formatted& formatted,
                                       bool on_terminal, bool color);

} // namespace ppl::format

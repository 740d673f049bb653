// The diagnostic codes of every area together: for `ppl explain`, SARIF and `# allow:`.
#pragma once

#include "diagnostics/code.hpp"

#include <span>
#include <string_view>

namespace ppl {

/// Sorted by name.
[[nodiscard]] std::span<const Code* const> all_codes();

/// Null if there is no such code.
[[nodiscard]] const Code* find_code(std::string_view name);

} // namespace ppl

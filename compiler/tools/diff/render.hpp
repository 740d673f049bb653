// A difference for a terminal, for a script, and for a pull request.
#pragma once

#include "tools/diff/diff.hpp"

namespace ppl::diff {

[[nodiscard]] std::string to_text(const Difference& difference, bool color);

/// On one line, so that several make JSON Lines.
[[nodiscard]] std::string to_json(const Difference& difference);

[[nodiscard]] std::string to_markdown(const Difference& difference);

inline constexpr std::string_view no_change = "No change in meaning.\n";

} // namespace ppl::diff

// Lays out DOT text as SVG, with Graphviz's `dot`.
#pragma once

#include <optional>
#include <string>

namespace ppl::cli {

/// Takes as long as `dot` needs. Throws Failure if it is missing or fails.
[[nodiscard]] std::string layout_svg(const std::string& dot);

/// For a report, which can do without: gives nothing if `dot` is missing, fails or is slow.
[[nodiscard]] std::optional<std::string> quick_layout(const std::string& dot);

} // namespace ppl::cli

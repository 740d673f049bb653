// The one layout of .ppl and .plan files.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::format {

/// A line of the result, and the line of the source that held its first token. Both count from 1.
struct LineOrigin {
  std::uint32_t source = 0;
  std::uint32_t result = 0;
};

struct Formatted {
  std::string text; ///< With LF line ends, and guessed bytes as saved: ready for `encode`.
  std::vector<LineOrigin> origins;
};

/// Nothing if the file has a syntax error.
[[nodiscard]] std::optional<Formatted> format_file(const SourceFile& file, DiagnosticSink& sink);

/// For a part or plan that a program has written. Throws std::invalid_argument at a syntax error.
[[nodiscard]] std::string format_text(std::string text);

/// What formatting would change, as a patch; empty if no line differs.
/// `on_terminal` escapes control characters, which `patch` needs intact.
[[nodiscard]] std::string unified_diff(const SourceFile& file, const Formatted& formatted,
                                       bool on_terminal, bool color);

} // namespace ppl::format

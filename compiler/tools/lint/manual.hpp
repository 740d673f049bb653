// The table of diagnostic codes in words: for `ppl explain`, and for the manual's page.
#pragma once

#include "diagnostics/code.hpp"

#include <span>
#include <string>

namespace ppl::lint {

/// One line for each code.
[[nodiscard]] std::string list_text(std::span<const Code* const> codes);
[[nodiscard]] std::string explain_text(const Code& code);
[[nodiscard]] std::string explain_markdown(const Code& code);
[[nodiscard]] std::string explain_json(std::span<const Code* const> codes);

/// All of docs/reference/diagnostics.md.
[[nodiscard]] std::string manual_page();

} // namespace ppl::lint

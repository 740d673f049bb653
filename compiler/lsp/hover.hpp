// What to say of the name or keyword under the cursor.
#pragma once

#include "lsp/workspace.hpp"

#include <optional>
#include <string>

namespace ppl::lsp {

struct Hover {
  std::string markdown;
  Range range;
};

[[nodiscard]] std::optional<Hover> hover(const View& view, std::uint32_t offset);

/// A hover's Markdown, for an editor that shows none.
[[nodiscard]] std::string plain_text(std::string_view markdown);

} // namespace ppl::lsp

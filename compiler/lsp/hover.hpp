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

} // namespace ppl::lsp

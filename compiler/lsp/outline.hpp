// A file's declarations, nested as they are written.
#pragma once

#include "lsp/workspace.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace ppl::lsp {

/// The protocol's numbers, which choose an icon.
enum class OutlineKind : std::uint8_t {
  module = 2,
  space = 3,
  type = 5,
  field = 8,
  enumeration = 10,
  pattern = 11,
  function = 12,
  constant = 14,
  structure = 23,
};

struct OutlineItem {
  std::string name;
  std::string detail;
  OutlineKind kind = OutlineKind::function;
  Range range;
  Range selection;
  std::vector<OutlineItem> children;
};

[[nodiscard]] std::vector<OutlineItem> outline(const View& view);

} // namespace ppl::lsp

// The keywords and names that may be typed at a place.
#pragma once

#include "lsp/workspace.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace ppl::lsp {

/// The protocol's numbers, which choose an icon.
enum class CompletionKind : std::uint8_t {
  function = 3,
  field = 5,
  type = 7,
  module = 9,
  unit = 11,
  enumeration = 13,
  keyword = 14,
  constant = 21,
  structure = 22,
};

struct Completion {
  std::string label;
  CompletionKind kind = CompletionKind::keyword;
  std::string detail;
  Range replaces;
};

[[nodiscard]] std::vector<Completion> complete(const View& view, std::uint32_t offset);

} // namespace ppl::lsp

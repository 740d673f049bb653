// A user's name as it stands in one of the runtime's messages.
#pragma once

#include "support/json_writer.hpp"

#include <string>
#include <string_view>

namespace ppl {

/// In single quotes, clipped, and with control characters escaped.
[[nodiscard]] inline std::string quoted_name(std::string_view name) {
  constexpr std::size_t longest = 80;
  std::string text = json_string(name.substr(0, longest));
  text.front() = '\'';
  text.pop_back();
  return text + (name.size() > longest ? "...'" : "'");
}

} // namespace ppl

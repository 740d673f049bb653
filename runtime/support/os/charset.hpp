// The system's text encodings, through iconv. Their tables are loaded only when one is named.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ppl::os {

/// iconv's name for an encoding, if it has one. Letter case, spaces, `-` and `_` do not matter, and
/// a name such as Shift-JIS means the larger set that Windows writes under it.
[[nodiscard]] std::optional<std::string> charset_named(std::string_view name);

struct Converted {
  std::string text;      ///< In UTF-8.
  std::string_view rest; ///< Empty, or all from the first byte that is not valid.
};

/// Converts nothing if the charset is unknown.
[[nodiscard]] Converted to_utf8(std::string_view bytes, const std::string& charset);

} // namespace ppl::os

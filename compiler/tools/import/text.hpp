// Small operations on text that the importers share.
#pragma once

#include <string>
#include <string_view>

namespace ppl::importer {

/// A user's words as a message shows them: in single quotes, and cut short if they are long.
[[nodiscard]] std::string in_quotes(std::string_view text);

[[nodiscard]] std::string ascii_upper(std::string_view text);

/// With a space for each line end.
[[nodiscard]] std::string one_line(std::string text);

[[nodiscard]] std::string_view trimmed(std::string_view text);

[[nodiscard]] bool all_digits(std::string_view text);

[[nodiscard]] constexpr bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

} // namespace ppl::importer

// Names, numbers and strings on their own, for code that writes source text or reads flags.
#pragma once

#include "syntax/token.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ppl::syntax {

/// Whether the whole text is one name, with no sign.
[[nodiscard]] bool is_name(std::string_view text);

/// The form in which names are compared: NFC, with pasted dashes as `-`.
[[nodiscard]] std::string normalize_name(std::string_view text);

/// `+X` and the like: a built-in direction, which stands for its form in lower case.
[[nodiscard]] constexpr bool is_capital_direction(std::string_view name) {
  return name.size() == 2 && (name[0] == '+' || name[0] == '-') && name[1] >= 'X' && name[1] <= 'Z';
}

/// Numbers are below a million million, so that their millionths fit in 64 bits.
inline constexpr int max_whole_digits = 12;
inline constexpr int max_decimal_places = 6;

/// The largest `lot` or `count`.
inline constexpr std::int64_t max_pieces = 1'000'000'000;

/// The millionths of a text that is one number of the language.
[[nodiscard]] std::optional<std::int64_t> parse_number(std::string_view text);

/// `s`, `min`, `h` or `d`; nothing for `Unit::none`.
[[nodiscard]] std::string_view to_string(Unit unit);

/// `Unit::none` for any other word.
[[nodiscard]] Unit parse_unit(std::string_view word);

/// A string literal that reads back as `text`, but for line ends and NULs, which become spaces.
[[nodiscard]] std::string quote(std::string_view text);

/// For a plan: in quotes, with `\"`, `\\`, and `\u{a}` for a control character. Nothing is lost.
[[nodiscard]] std::string quote_name(std::string_view name);
[[nodiscard]] std::string unquote_name(std::string_view literal);

} // namespace ppl::syntax

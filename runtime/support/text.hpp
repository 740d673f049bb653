// Small operations on strings, and the phrases that messages share. None depends on the locale.
#pragma once

#include <charconv>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ppl {

[[nodiscard]] constexpr bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

[[nodiscard]] constexpr bool is_ascii_alphanumeric(char byte) {
  return is_digit(byte) || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/// False for an empty text.
[[nodiscard]] bool all_digits(std::string_view text);

/// These change only the letters of ASCII.
[[nodiscard]] std::string ascii_lower(std::string_view text);
[[nodiscard]] std::string ascii_upper(std::string_view text);
[[nodiscard]] std::string capitalized(std::string_view text);

/// Without spaces, tabs and line ends at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);

struct Substitution {
  char byte;
  std::string_view text;
};

/// With each of those bytes replaced by its text.
[[nodiscard]] std::string substituted(std::string_view text,
                                      std::initializer_list<Substitution> substitutions);

/// The words, on lines that start with `indent` spaces and end by column `width`.
[[nodiscard]] std::string wrapped(std::string_view words, std::size_t width,
                                  std::size_t indent = 0);

/// A user's name or words in a message: in single quotes, clipped, and safe to print.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// `1 step`, `2 steps`
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// `10,000`
[[nodiscard]] std::string with_commas(std::size_t number);

[[nodiscard]] std::string joined(std::span<const std::string> items,
                                 std::string_view separator = ", ");

/// The first few names, and how many more there are.
[[nodiscard]] std::string some_of(std::span<const std::string> names);

/// `a`, `a or b`, `a, b or c`
[[nodiscard]] std::string join_with(const std::vector<std::string>& items,
                                    std::string_view conjunction);

/// Writes `%` and each byte of `reserved` as `%2C`.
[[nodiscard]] std::string percent_encode(std::string_view text, std::string_view reserved);

/// For a URI: only letters, digits and `-._~/` stay as they are.
[[nodiscard]] std::string percent_encode_path(std::string_view path);

/// A `%` without two hexadecimal digits stands for itself.
[[nodiscard]] std::string percent_decode(std::string_view text);

/// Nothing unless the whole text is one number that fits.
template <std::integral Integer>
[[nodiscard]] std::optional<Integer> parse_integer(std::string_view text, int base = 10) {
  Integer value{};
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  const bool whole = error == std::errc{} && stop == text.data() + text.size();
  return whole ? std::optional{value} : std::nullopt;
}

/// Nothing unless the whole text is one finite number, such as `-1.5`, `.5` or `2E+3`.
[[nodiscard]] std::optional<double> parse_double(std::string_view text);

} // namespace ppl

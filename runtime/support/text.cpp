#include "support/text.hpp"

#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstdlib>

namespace ppl {
namespace {

constexpr std::string_view blanks = " \t\r\n";

/// Moves the 26 letters from `from` onto those from `to`.
std::string shift_letters(std::string_view text, char from, char to) {
  std::string result{text};
  for (char& byte : result) {
    if (byte >= from && byte < from + 26) {
      byte = static_cast<char>(byte - from + to);
    }
  }
  return result;
}

template <class Predicate>
std::string percent_encode_if(std::string_view text, Predicate is_reserved) {
  std::string result;
  for (const char byte : text) {
    if (is_reserved(byte)) {
      result += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    } else {
      result += byte;
    }
  }
  return result;
}

} // namespace

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::string ascii_lower(std::string_view text) {
  return shift_letters(text, 'A', 'a');
}

std::string ascii_upper(std::string_view text) {
  return shift_letters(text, 'a', 'A');
}

std::string capitalized(std::string_view text) {
  return std::string{text}.replace(0, 1, ascii_upper(text.substr(0, 1)));
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string substituted(std::string_view text, std::initializer_list<Substitution> substitutions) {
  std::string result;
  for (const char byte : text) {
    const auto* found = std::ranges::find(substitutions, byte, &Substitution::byte);
    if (found == substitutions.end()) {
      result += byte;
    } else {
      result += found->text;
    }
  }
  return result;
}

std::string wrapped(std::string_view words, std::size_t width, std::size_t indent) {
  std::string text;
  std::string line(indent, ' ');
  for (words = trimmed(words); !words.empty();) {
    const std::string_view word = words.substr(0, words.find_first_of(blanks));
    if (line.size() > indent && line.size() + 1 + word.size() > width) {
      text += line + '\n';
      line.resize(indent);
    }
    line.append(line.size() > indent ? " " : "").append(word);
    words = trimmed(words.substr(word.size()));
  }
  return text + line + '\n';
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 80;
  return '\'' + escape_controls(clip(text, longest)) + '\'';
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string with_commas(std::size_t number) {
  std::string text = std::to_string(number);
  for (std::size_t place = text.size(); place > 3; place -= 3) {
    text.insert(place - 3, 1, ',');
  }
  return text;
}

std::string joined(std::span<const std::string> items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items) {
    text.append(&item == items.data() ? "" : separator).append(item);
  }
  return text;
}

std::string some_of(std::span<const std::string> names) {
  constexpr std::size_t most = 30;
  return names.size() <= most
             ? joined(names)
             : fmt::format("{} and {} more", joined(names.first(most)), names.size() - most);
}

std::string join_with(const std::vector<std::string>& items, std::string_view conjunction) {
  return items.size() < 2 ? joined(items)
                          : fmt::format("{} {} {}", joined({items.begin(), items.end() - 1}),
                                        conjunction, items.back());
}

std::string percent_encode(std::string_view text, std::string_view reserved) {
  return percent_encode_if(
      text, [&](char byte) { return byte == '%' || reserved.find(byte) != std::string::npos; });
}

std::string percent_encode_path(std::string_view path) {
  return percent_encode_if(path, [](char byte) {
    return !is_ascii_alphanumeric(byte) &&
           std::string_view{"-._~/"}.find(byte) == std::string::npos;
  });
}

std::string percent_decode(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto byte = text.size() >= 3 && text.front() == '%'
                          ? parse_integer<unsigned char>(text.substr(1, 2), 16)
                          : std::nullopt;
    result += byte ? static_cast<char>(*byte) : text.front();
    text.remove_prefix(byte ? 3 : 1);
  }
  return result;
}

// libc++ 19 has no from_chars for a double, and strtod takes the locale's decimal mark. So strtod
// gets the number with no mark: 1.25 as 125e-2.
std::optional<double> parse_double(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::size_t mark = text.find_first_of("eE");
  std::string_view power = mark == std::string_view::npos ? "0" : text.substr(mark + 1);
  power.remove_prefix(power.starts_with('+') && !power.starts_with("+-") ? 1 : 0);
  const auto exponent = parse_integer<std::int32_t>(power);

  std::string digits{text.substr(0, mark)};
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  if (!exponent || !all_digits(digits)) {
    return std::nullopt;
  }
  digits += fmt::format("e{}", *exponent - static_cast<std::int64_t>(digits.size() - point));
  errno = 0;
  const double value = std::strtod(digits.c_str(), nullptr);
  return errno == 0 ? std::optional{negative ? -value : value} : std::nullopt;
}

} // namespace ppl

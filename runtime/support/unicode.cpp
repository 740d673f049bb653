#include "support/unicode.hpp"

#include "support/text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

namespace ppl {
namespace {

utf8proc_category_t category(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

/// Joiners are part of a word's spelling.
bool is_invisible(char32_t code) {
  return code >= 0x80 && code != 0x200C && code != 0x200D && category(code) == UTF8PROC_CATEGORY_CF;
}

std::size_t width_of(Character character) {
  return character.valid ? utf8proc_charwidth(static_cast<utf8proc_int32_t>(character.code)) : 1;
}

int combining_class(utf8proc_int32_t code) {
  return utf8proc_get_property(code)->combining_class;
}

/// utf8proc's own ordering of accents takes quadratic time on a long run of them.
void order_accents(std::vector<utf8proc_int32_t>& codes) {
  const auto is_base = [](utf8proc_int32_t code) { return combining_class(code) == 0; };
  for (auto run = codes.begin(); run != codes.end();) {
    run = std::find_if_not(run, codes.end(), is_base);
    const auto end = std::find_if(run, codes.end(), is_base);
    std::ranges::stable_sort(run, end, {}, combining_class);
    run = end;
  }
}

std::string normalize(std::string_view text, int extra_options) {
  const auto options =
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | extra_options);
  std::vector<utf8proc_int32_t> codes;
  while (!text.empty()) {
    const Character character = first_character(text);
    std::array<utf8proc_int32_t, 16> parts{};
    const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character.code),
                                               parts.data(), parts.size(), options, nullptr);
    codes.insert(codes.end(), parts.begin(), parts.begin() + count);
    text.remove_prefix(character.size);
  }
  order_accents(codes);
  codes.resize(utf8proc_normalize_utf32(codes.data(), std::ssize(codes), options));
  std::string result;
  for (const utf8proc_int32_t code : codes) {
    append_utf8(result, static_cast<char32_t>(code));
  }
  return result;
}

} // namespace

bool is_ascii(std::string_view text) {
  std::uint64_t bits = 0;
  for (; text.size() >= sizeof bits; text.remove_prefix(sizeof bits)) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data(), sizeof word);
    bits |= word;
  }
  for (const char byte : text) {
    bits |= static_cast<unsigned char>(byte);
  }
  return (bits & 0x8080'8080'8080'8080) == 0;
}

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) {
    return {lead, 1, true};
  }
  utf8proc_int32_t code = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     std::ssize(text), &code);
  if (size <= 0) {
    return {lead, 1, false};
  }
  return {static_cast<char32_t>(code), static_cast<std::size_t>(size), true};
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), static_cast<std::size_t>(size));
}

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Character character = first_character(text);
    width += width_of(character);
    text.remove_prefix(character.size);
  }
  return width;
}

std::string to_nfc(std::string_view text) {
  return is_ascii(text) ? std::string{text} : normalize(text, 0);
}

std::string fold_case(std::string_view text) {
  return is_ascii(text) ? ascii_lower(text) : normalize(text, UTF8PROC_CASEFOLD);
}

bool is_name_character(char32_t code) {
  const auto kind = category(code);
  return (kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_LO) ||
         kind == UTF8PROC_CATEGORY_ND || kind == UTF8PROC_CATEGORY_NL || code == '_';
}

bool is_combining_mark(char32_t code) {
  const auto kind = category(code);
  return kind == UTF8PROC_CATEGORY_MN || kind == UTF8PROC_CATEGORY_MC;
}

bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

std::string escape_controls(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; })) {
    return std::string{text};
  }
  std::string safe;
  safe.reserve(text.size());
  while (!text.empty()) {
    const Character character = first_character(text);
    const auto code = static_cast<std::uint32_t>(character.code);
    if (character.valid && !is_control(character.code) && !is_invisible(character.code)) {
      safe += text.substr(0, character.size);
    } else if (character.size == 1) {
      safe += fmt::format("\\x{:02x}", code);
    } else {
      safe += fmt::format("\\u{{{:x}}}", code);
    }
    text.remove_prefix(character.size);
  }
  return safe;
}

std::string clip(std::string_view text, std::size_t width) {
  if (text.size() <= width) {
    return std::string{text};
  }
  std::size_t kept = 0; // The bytes that leave a cell for the ellipsis.
  for (std::size_t end = 0, used = 0; end < text.size();) {
    const Character character = first_character(text.substr(end));
    // An accent counts too, or a run of them would have no limit.
    used += std::max<std::size_t>(width_of(character), 1);
    if (used > width) {
      return std::string{text.substr(0, kept)} + "…";
    }
    end += character.size;
    kept = used < width ? end : kept;
  }
  return std::string{text};
}

} // namespace ppl

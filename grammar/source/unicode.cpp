#include "source/unicode.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <vector>

namespace ppl {
namespace {

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; });
}

utf8proc_category_t category(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

/// Controls, line separators and the marks that reorder or hide text. Joiners are spelling.
bool steers_display(char32_t code) {
  const auto kind = category(code);
  const bool joiner = code == 0x200C || code == 0x200D;
  return kind == UTF8PROC_CATEGORY_CC || kind == UTF8PROC_CATEGORY_ZL ||
         kind == UTF8PROC_CATEGORY_ZP || (kind == UTF8PROC_CATEGORY_CF && !joiner);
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
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Character character = first_character(text);
    width += utf8proc_charwidth(static_cast<utf8proc_int32_t>(character.code));
    text.remove_prefix(character.size);
  }
  return width;
}

std::string to_nfc(std::string_view text) {
  return is_ascii(text) ? std::string{text} : normalize(text, 0);
}

std::string fold_case(std::string_view text) {
  if (!is_ascii(text)) {
    return normalize(text, UTF8PROC_CASEFOLD);
  }
  std::string folded{text};
  for (char& byte : folded) {
    if (byte >= 'A' && byte <= 'Z') {
      byte = static_cast<char>(byte - 'A' + 'a');
    }
  }
  return folded;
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

std::string escape_controls(std::string_view text) {
  std::string safe;
  safe.reserve(text.size());
  while (!text.empty()) {
    const Character character = first_character(text);
    const auto code = static_cast<std::uint32_t>(character.code);
    if (character.valid && !steers_display(character.code)) {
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

std::string clip(std::string_view text, std::size_t characters) {
  std::size_t last = 0;
  std::size_t end = 0;
  for (std::size_t count = 0; count < characters && end < text.size(); ++count) {
    last = end;
    end += first_character(text.substr(end)).size;
  }
  return end == text.size() ? std::string{text} : std::string{text.substr(0, last)} + "…";
}

} // namespace ppl

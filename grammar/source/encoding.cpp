#include "source/encoding.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace ppl {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// Bytes 0x80 to 0x9F; every other byte of Windows-1252 is its own code point.
constexpr std::array<char32_t, 32> windows_1252_extras{
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

char32_t from_windows_1252(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xA0 ? windows_1252_extras[code - 0x80] : code;
}

std::optional<std::string> from_utf16(std::string_view bytes, Encoding encoding) {
  if (bytes.size() % 2 != 0) {
    return std::nullopt;
  }
  const std::size_t high = encoding == Encoding::utf16_big ? 0 : 1;
  const auto unit = [&](std::size_t at) -> char32_t {
    return (static_cast<unsigned char>(bytes[at + high]) << 8U) |
           static_cast<unsigned char>(bytes[at + 1 - high]);
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >= 0xD800 && code < 0xE000) {
      at += 2;
      if (code >= 0xDC00 || at == bytes.size() || (unit(at) & 0xFC00U) != 0xDC00) {
        return std::nullopt;
      }
      code = 0x10000 + ((code - 0xD800) << 10U) + (unit(at) - 0xDC00);
    }
    append_utf8(text, code);
  }
  return text;
}

std::string to_utf16(std::string_view text, Encoding encoding) {
  std::string bytes;
  const auto put = [&](char32_t unit) {
    const auto high = static_cast<char>(unit >> 8U);
    const auto low = static_cast<char>(unit & 0xFFU);
    bytes += encoding == Encoding::utf16_big ? high : low;
    bytes += encoding == Encoding::utf16_big ? low : high;
  };
  put(0xFEFF);
  while (!text.empty()) {
    const Character character = first_character(text);
    if (character.code < 0x10000) {
      put(character.code);
    } else {
      put(0xD800 + ((character.code - 0x10000) >> 10U));
      put(0xDC00 + (character.code & 0x3FFU));
    }
    text.remove_prefix(character.size);
  }
  return bytes;
}

LineEnd normalize_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) {
    return LineEnd::lf;
  }
  std::array<std::size_t, 3> counts{};
  const auto count = [&](LineEnd end) { ++counts[static_cast<std::size_t>(end)]; };
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '\n') {
      count(LineEnd::lf);
    } else if (byte == '\r' && text[at + 1] == '\n') {
      count(LineEnd::crlf);
      ++at;
    } else if (byte == '\r') {
      count(LineEnd::cr);
    }
    text[size++] = byte == '\r' ? '\n' : byte;
  }
  text.resize(size);
  return static_cast<LineEnd>(std::ranges::max_element(counts) - counts.begin());
}

struct Utf8Census {
  std::size_t stray_bytes = 0;
  std::size_t sequences = 0;
  bool telltale = false; ///< A sequence that makes no sense as Windows-1252, such as `Ã¤`.

  /// In Windows-1252, `ß”` happens to be valid UTF-8, so one sequence does not settle it.
  [[nodiscard]] bool mostly_utf8() const { return telltale || sequences > stray_bytes; }
};

Utf8Census take_census(std::string_view bytes) {
  Utf8Census census;
  for (std::size_t at = 0; at < bytes.size();) {
    if ((bytes[at] & 0x80) == 0) {
      ++at;
      continue;
    }
    const Character character = first_character(bytes.substr(at));
    ++(character.valid ? census.sequences : census.stray_bytes);
    census.telltale |= character.valid && (character.code < 0x100 || character.size > 2);
    at += character.size;
  }
  return census;
}

void read_stray_bytes(DecodedText& decoded) {
  const Utf8Census census = is_ascii(decoded.text) ? Utf8Census{} : take_census(decoded.text);
  if (census.stray_bytes == 0) {
    return;
  }
  const bool keep_sequences = decoded.form.byte_order_mark || census.mostly_utf8();
  decoded.form.encoding = keep_sequences ? Encoding::utf8 : Encoding::windows_1252;
  std::string text;
  for (std::string_view rest = decoded.text; !rest.empty();) {
    const Character character = first_character(rest);
    if (character.valid && (keep_sequences || character.size == 1)) {
      text += rest.substr(0, character.size);
      rest.remove_prefix(character.size);
    } else {
      decoded.first_guess = decoded.first_guess.value_or(text.size());
      decoded.guessed.resize(text.size());
      decoded.guessed.push_back(true);
      append_utf8(text, from_windows_1252(rest.front()));
      rest.remove_prefix(1);
    }
  }
  decoded.text = std::move(text);
}

std::string why_not_text(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04")) {
    return "it is a workbook or another zip archive";
  }
  if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) &&
      (bytes[0] == 0) == (bytes[2] == 0) && (bytes[1] == 0) == (bytes[3] == 0)) {
    return "it is binary, or UTF-16 with no byte order mark";
  }
  return "it holds binary data";
}

} // namespace

DecodedText decode(std::string bytes) {
  DecodedText decoded;
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    decoded.form = {bytes[0] == '\xFF' ? Encoding::utf16_little : Encoding::utf16_big, true};
    auto text = from_utf16(std::string_view{bytes}.substr(2), decoded.form.encoding);
    if (!text) {
      return {.problem = "it starts as UTF-16, but is damaged or cut short"};
    }
    bytes = std::move(*text);
  } else if (bytes.starts_with(utf8_mark)) {
    decoded.form.byte_order_mark = true;
    bytes.erase(0, utf8_mark.size());
  }
  if (bytes.find('\0') != std::string::npos) {
    return {.problem = why_not_text(bytes)};
  }
  decoded.text = std::move(bytes);
  decoded.form.line_end = normalize_line_ends(decoded.text);
  read_stray_bytes(decoded);
  return decoded;
}

std::optional<std::string> to_windows_1252(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const Character character = first_character(text);
    const auto* extra = std::ranges::find(windows_1252_extras, character.code);
    if (extra != windows_1252_extras.end()) {
      bytes += static_cast<char>(0x80 + (extra - windows_1252_extras.begin()));
    } else if (character.code < 0x100) {
      bytes += static_cast<char>(character.code);
    } else {
      return std::nullopt;
    }
    text.remove_prefix(character.size);
  }
  return bytes;
}

std::string encode(std::string_view text, TextForm form) {
  std::string lines =
      form.line_end == LineEnd::lf
          ? std::string{text}
          : substituted(text, {{'\n', form.line_end == LineEnd::crlf ? "\r\n" : "\r"}});
  switch (form.encoding) {
  case Encoding::utf16_little:
  case Encoding::utf16_big:
    return to_utf16(lines, form.encoding);
  case Encoding::windows_1252:
    return lines;
  case Encoding::utf8:
    break;
  }
  // Among many stray bytes, only the mark says that the rest is UTF-8.
  const Utf8Census census = take_census(lines);
  return form.byte_order_mark || (census.sequences > 0 && !census.mostly_utf8())
             ? std::string{utf8_mark} + lines
             : lines;
}

} // namespace ppl

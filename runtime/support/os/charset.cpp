#include "support/os/charset.hpp"

#include "support/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

namespace ppl::os {
namespace {

class Converter {
public:
  explicit Converter(const std::string& charset) : handle_{iconv_open("UTF-8", charset.c_str())} {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (is_open()) {
      iconv_close(handle_);
    }
  }

  [[nodiscard]] bool is_open() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

  /// Converts a bufferful, and gives whether there is more. With no input, it writes any letter
  /// that was held back in case an accent followed.
  bool step(char** input, std::size_t* left, std::string& text) {
    std::array<char, 4096> buffer{};
    char* output = buffer.data();
    std::size_t room = buffer.size();
    const bool stopped = iconv(handle_, input, left, &output, &room) == SIZE_MAX;
    const bool more = stopped && errno == E2BIG;
    text.append(buffer.data(), output);
    return more;
  }

private:
  iconv_t handle_;
};

struct CharsetAliases {
  std::string_view charset;
  std::string_view keys; ///< Between spaces, as `charset_key` writes them.
};

// iconv's own Shift-JIS lacks ① and ㎜, and reads a backslash as ¥.
constexpr std::array<CharsetAliases, 16> charset_aliases{{
    {"CP932", " SHIFTJIS SJIS XSJIS MSKANJI WINDOWS31J "},
    {"GBK", " GB2312 EUCCN XGBK "},
    {"GB18030", " CP54936 "},
    {"CP949", " EUCKR UHC KSC5601 KSC56011987 "},
    {"CP950", " BIG5 "},
    {"BIG5-HKSCS", " BIG5HKSCS "},
    {"EUC-JP", " EUCJP "},
    {"ISO-2022-JP", " ISO2022JP JIS "},
    {"KOI8-R", " KOI8R "},
    {"KOI8-U", " KOI8U "},
    {"MACINTOSH", " MACROMAN "},
    {"UTF-8", " UTF8 UTF8SIG UTF8BOM CP65001 "},
    {"UTF-16LE", " UTF16LE CP1200 "},
    {"UTF-16BE", " UTF16BE CP1201 "},
    {"UTF-32LE", " UTF32LE "},
    {"UTF-32BE", " UTF32BE "},
}};

/// `Windows-1251`, `win_1251` and `1251` all give `CP1251`.
std::string charset_key(std::string_view name) {
  std::string key = ascii_upper(name);
  std::erase_if(key, [](char byte) { return byte == ' ' || byte == '-' || byte == '_'; });
  for (const std::string_view prefix : {"", "WINDOWS", "WIN", "MS", "DOS"}) {
    if (key.starts_with(prefix) && all_digits(key.substr(prefix.size()))) {
      return "CP" + key.substr(prefix.size());
    }
  }
  return key;
}

} // namespace

std::optional<std::string> charset_named(std::string_view name) {
  // To iconv, no name means the locale's encoding, and `//IGNORE` drops what is not valid.
  if (std::ranges::none_of(name, is_ascii_alphanumeric) || name.find('/') != std::string::npos) {
    return std::nullopt;
  }
  const std::string key = charset_key(name);
  for (const CharsetAliases& aliases : charset_aliases) {
    if (aliases.keys.find(' ' + key + ' ') != std::string_view::npos) {
      name = aliases.charset;
    }
  }
  for (const std::string& charset : {std::string{name}, key}) {
    if (Converter{charset}.is_open()) {
      return charset;
    }
  }
  return std::nullopt;
}

Converted to_utf8(std::string_view bytes, const std::string& charset) {
  std::string text;
  std::size_t left = bytes.size();
  if (Converter converter{charset}; converter.is_open()) {
    char* input = const_cast<char*>(bytes.data()); // iconv only reads it.
    while (left > 0 && converter.step(&input, &left, text)) {
    }
    converter.step(nullptr, nullptr, text);
  }
  return {std::move(text), bytes.substr(bytes.size() - left)};
}

} // namespace ppl::os

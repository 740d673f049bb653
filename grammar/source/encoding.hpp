// Turns a file's bytes into UTF-8 with LF line ends, and back into the form that it was saved in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl {

enum class Encoding : std::uint8_t { utf8, utf16_little, utf16_big, windows_1252 };
enum class LineEnd : std::uint8_t { lf, crlf, cr };

/// How a file was saved.
struct TextForm {
  Encoding encoding = Encoding::utf8;
  bool byte_order_mark = false;
  LineEnd line_end = LineEnd::lf; ///< The commonest, where a file mixes them.
};

struct DecodedText {
  std::string text; ///< Always valid UTF-8, with no byte order mark and no CR.
  TextForm form;
  std::optional<std::size_t> first_guess; ///< Where a byte was first read as Windows-1252.
  std::vector<bool>
      guessed;         ///< Whether such a character starts at each offset; empty if none does.
  std::string problem; ///< If not empty, why this is no text at all; `text` is then empty.
};

[[nodiscard]] DecodedText decode(std::string bytes);

/// Nothing if Windows-1252 cannot hold the text.
[[nodiscard]] std::optional<std::string> to_windows_1252(std::string_view text);

/// The inverse of `decode`, for text from `SourceFile::as_saved`. Bytes that were guessed at may be
/// in any code page, so they are written as they are.
[[nodiscard]] std::string encode(std::string_view text, TextForm form);

} // namespace ppl

#include "tools/import/sheet/text_file.hpp"

#include "diagnostics/codes.hpp"
#include "support/os/charset.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"

#include <fmt/format.h>

#include <array>

namespace ppl::importer {
namespace {

struct ByteOrderMark {
  std::string_view bytes;
  const char* charset;
};

/// The first starts like the third.
constexpr std::array<ByteOrderMark, 5> byte_order_marks{{{{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                                                         {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
                                                         {"\xFF\xFE", "UTF-16LE"},
                                                         {"\xFE\xFF", "UTF-16BE"},
                                                         {"\xEF\xBB\xBF", "UTF-8"}}};

const SourceFile* add_guessed(const std::string& path, std::string bytes, SourceManager& sources,
                              DiagnosticSink& sink) {
  DiagnosticSink found;
  const SourceFile& file = sources.add(path, std::move(bytes), found);
  for (const Diagnostic& diagnostic : found.diagnostics()) {
    if (Diagnostic& copy = sink.report(diagnostic); copy.code == &codes::legacy_encoding) {
      copy.with_help("name its encoding, as in --encoding shift-jis, gbk, cp1251 or cp1252, or "
                     "save it as UTF-8");
    } else if (copy.code == &codes::not_text) {
      copy.with_help("if it is text, name its encoding, as in --encoding utf-16le");
    }
  }
  return file.is_text() ? &file : nullptr;
}

/// The encoding of the byte order mark, if `charset` reads that as anything else.
const char* clashing_mark(std::string_view bytes, const std::string& charset) {
  for (const ByteOrderMark& mark : byte_order_marks) {
    if (bytes.starts_with(mark.bytes)) {
      const os::Converted read = os::to_utf8(mark.bytes, charset);
      const bool agrees = read.rest.empty() && (read.text.empty() || read.text == "\uFEFF");
      return agrees ? nullptr : mark.charset;
    }
  }
  return nullptr;
}

} // namespace

const SourceFile* add_text_file(const std::string& path, std::string bytes,
                                const std::optional<std::string>& encoding, SourceManager& sources,
                                DiagnosticSink& sink) {
  if (!encoding) {
    return add_guessed(path, std::move(bytes), sources, sink);
  }
  const std::string charset = os::charset_named(*encoding).value();
  if (const char* marked = clashing_mark(bytes, charset)) {
    sink.report(codes::wrong_encoding, {sources.add(path, "", sink).id()},
                fmt::format("the file starts with the byte order mark of {}, so it is not in {}",
                            marked, in_quotes(*encoding)))
        .with_help(fmt::format("give --encoding {}", ascii_lower(marked)));
    return nullptr;
  }
  const auto [text, rest] = os::to_utf8(bytes, charset);
  constexpr std::string_view stray = "\uFFFD";
  const SourceFile& file = sources.add(path, rest.empty() ? text : text + stray.data(), sink);
  if (!file.is_text()) {
    return nullptr;
  }
  if (!rest.empty()) {
    const auto end = static_cast<std::uint32_t>(file.text().size());
    sink.report(codes::wrong_encoding,
                {file.id(), end - static_cast<std::uint32_t>(stray.size()), end},
                fmt::format("byte 0x{:02X} starts no whole character of {}",
                            static_cast<unsigned char>(rest.front()), in_quotes(*encoding)))
        .with_help("give --encoding the one that the file was saved in, or save it as UTF-8");
    return nullptr;
  }
  if (text != bytes && !is_ascii(bytes) && bytes.find('\0') == std::string::npos &&
      os::to_utf8(bytes, "UTF-8").rest.empty()) {
    Diagnostic doubt = diagnose(codes::wrong_encoding, {file.id()},
                                "the file is valid UTF-8, but was read as " + in_quotes(*encoding));
    doubt.severity = Severity::warning;
    sink.report(std::move(doubt)).with_help("if its names come out garbled, leave out --encoding");
  }
  return &file;
}

} // namespace ppl::importer

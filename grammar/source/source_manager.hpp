// Owns the decoded text of every file in one compilation, and turns offsets into lines.
#pragma once

#include "source/encoding.hpp"
#include "source/span.hpp"

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace ppl {

class DiagnosticSink;

/// Both count from 1, and the column counts characters.
struct LineColumn {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

class SourceFile {
public:
  SourceFile(FileId id, std::string path, DecodedText decoded);

  [[nodiscard]] FileId id() const { return id_; }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] TextForm form() const { return form_; }

  /// False for a binary file, whose text is empty.
  [[nodiscard]] bool is_text() const { return is_text_; }

  /// UTF-8 with LF line ends, whatever the file held.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view text(Span span) const {
    return text().substr(span.begin, span.size());
  }

  /// The text to write back: each byte that was only guessed at stands as it did in the file.
  [[nodiscard]] std::string as_saved(Span span) const;
  [[nodiscard]] std::string as_saved() const;
  [[nodiscard]] bool has_guess(Span span) const;

  /// Text that ends in a line end has an empty last line.
  [[nodiscard]] std::uint32_t line_count() const;
  [[nodiscard]] std::uint32_t line_of(std::uint32_t offset) const;
  [[nodiscard]] LineColumn position(std::uint32_t offset) const;

  /// The line of that number, without its line end.
  [[nodiscard]] Span line(std::uint32_t number) const;

private:
  FileId id_;
  std::string path_;
  std::string text_;
  std::vector<bool> guessed_;
  TextForm form_;
  bool is_text_;
  std::vector<std::uint32_t> line_starts_;
};

/// Files stay where they are for as long as the manager lives, even if it is moved.
class SourceManager {
public:
  /// Decodes `bytes`, and reports a file that is binary, too large or not UTF-8.
  const SourceFile& add(std::string path, std::string bytes, DiagnosticSink& sink);

  [[nodiscard]] const SourceFile& file(FileId id) const;
  [[nodiscard]] std::string_view text(Span span) const { return file(span.file).text(span); }
  [[nodiscard]] LineColumn position(Span span) const {
    return file(span.file).position(span.begin);
  }

  /// In the order added.
  [[nodiscard]] std::vector<FileId> ids() const;

private:
  std::vector<std::unique_ptr<SourceFile>> files_;
};

} // namespace ppl

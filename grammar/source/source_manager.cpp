#include "source/source_manager.hpp"

#include "diagnostics/codes.hpp"
#include "diagnostics/diagnostic.hpp"
#include "source/file_reader.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace ppl {

SourceFile::SourceFile(FileId id, std::string path, DecodedText decoded)
    : id_{id}, path_{std::move(path)}, text_{std::move(decoded.text)},
      guessed_{std::move(decoded.guessed)}, form_{decoded.form}, is_text_{decoded.problem.empty()},
      line_starts_{0} {
  for (auto end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
    line_starts_.push_back(static_cast<std::uint32_t>(end + 1));
  }
}

std::string SourceFile::as_saved(Span span) const {
  std::string saved;
  std::size_t copied = span.begin;
  for (std::size_t at = copied; at < std::min<std::size_t>(span.end, guessed_.size()); ++at) {
    if (guessed_[at]) {
      const std::string_view guess = text().substr(at, first_character(text().substr(at)).size);
      saved.append(text_, copied, at - copied) += to_windows_1252(guess).value();
      copied = at + guess.size();
    }
  }
  saved.append(text_, copied, span.end - copied);
  return saved;
}

std::string SourceFile::as_saved() const {
  return as_saved({id_, 0, static_cast<std::uint32_t>(text_.size())});
}

bool SourceFile::has_guess(Span span) const {
  return span.begin < guessed_.size() && as_saved(span).size() != span.size();
}

std::uint32_t SourceFile::line_count() const {
  return static_cast<std::uint32_t>(line_starts_.size());
}

std::uint32_t SourceFile::line_of(std::uint32_t offset) const {
  return static_cast<std::uint32_t>(std::ranges::upper_bound(line_starts_, offset) -
                                    line_starts_.begin());
}

LineColumn SourceFile::position(std::uint32_t offset) const {
  const std::uint32_t number = line_of(offset);
  const std::size_t before = count_characters(text({id_, line_starts_[number - 1], offset}));
  return {number, static_cast<std::uint32_t>(before + 1)};
}

Span SourceFile::line(std::uint32_t number) const {
  const auto end =
      number < line_count() ? line_starts_[number] - 1 : static_cast<std::uint32_t>(text_.size());
  return {id_, line_starts_[number - 1], end};
}

const SourceFile& SourceManager::add(std::string path, std::string bytes, DiagnosticSink& sink) {
  const auto id = static_cast<FileId>(files_.size() + 1);
  DecodedText decoded;
  if (bytes.size() > max_source_bytes) {
    decoded.problem =
        fmt::format("this file is larger than the limit of {} MB", max_source_bytes >> 20U);
    sink.report(codes::file_too_large, {id}, decoded.problem);
  } else if (decoded = decode(std::move(bytes)); !decoded.problem.empty()) {
    sink.report(codes::not_text, {id}, "this is not a text file: " + decoded.problem);
  } else if (decoded.first_guess) {
    const auto begin = static_cast<std::uint32_t>(*decoded.first_guess);
    const Character guess = first_character(std::string_view{decoded.text}.substr(begin));
    sink.report(codes::legacy_encoding, {id, begin, static_cast<std::uint32_t>(begin + guess.size)},
                "this file is not UTF-8, so it was read as Windows-1252")
        .with_help("save it as UTF-8");
  }
  return *files_.emplace_back(
      std::make_unique<SourceFile>(id, std::move(path), std::move(decoded)));
}

const SourceFile& SourceManager::file(FileId id) const {
  return *files_.at(static_cast<std::size_t>(id) - 1);
}

std::vector<FileId> SourceManager::ids() const {
  std::vector<FileId> all;
  all.reserve(files_.size());
  for (const auto& file : files_) {
    all.push_back(file->id());
  }
  return all;
}

} // namespace ppl

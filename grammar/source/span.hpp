// A place in source text: a file and byte offsets. Lines and columns are derived when needed.
#pragma once

#include <compare>
#include <cstdint>

namespace ppl {

/// One file of a SourceManager.
enum class FileId : std::uint32_t { none = 0 };

/// The bytes [begin, end) of a file's decoded text. `Span{}` is no place at all.
struct Span {
  FileId file = FileId::none;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  [[nodiscard]] constexpr bool has_place() const { return file != FileId::none; }
  [[nodiscard]] constexpr std::uint32_t size() const { return end - begin; }

  [[nodiscard]] constexpr bool contains(Span inner) const {
    return file == inner.file && begin <= inner.begin && inner.end <= end;
  }

  /// From the start of this span to the end of a later one.
  [[nodiscard]] constexpr Span to(Span last) const { return {file, begin, last.end}; }

  friend constexpr bool operator==(Span, Span) = default;
  friend constexpr std::strong_ordering operator<=>(Span, Span) = default;
};

} // namespace ppl

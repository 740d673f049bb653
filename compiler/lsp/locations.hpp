// The protocol's way to name a place: a URI, and lines and UTF-16 units that count from 0.
#pragma once

#include "source/source_manager.hpp"

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::lsp {

struct Position {
  std::uint32_t line = 0;
  std::uint32_t character = 0;

  friend auto operator<=>(const Position&, const Position&) = default;
};

struct Range {
  Position start;
  Position end;

  friend auto operator<=>(const Range&, const Range&) = default;
};

struct Location {
  std::string uri;
  Range range;

  friend auto operator<=>(const Location&, const Location&) = default;
};

struct TextEdit {
  Range range;
  std::string text;
};

/// By URI.
using WorkspaceEdit = std::map<std::string, std::vector<TextEdit>>;

[[nodiscard]] Range range_of(const SourceFile& file, Span span);

/// A position past the end of its line, or of the file, stands for that end.
[[nodiscard]] std::uint32_t offset_of(const SourceFile& file, Position position);

/// Nothing unless it is a `file:` URI.
[[nodiscard]] std::optional<std::string> path_of_uri(std::string_view uri);
[[nodiscard]] std::string uri_of_path(std::string_view path);

} // namespace ppl::lsp

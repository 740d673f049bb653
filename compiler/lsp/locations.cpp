#include "lsp/locations.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

#include <algorithm>

namespace ppl::lsp {
namespace {

std::uint32_t utf16_units(Character character) {
  return character.code < 0x10000 ? 1 : 2;
}

Position position_of(const SourceFile& file, std::uint32_t offset) {
  const std::uint32_t line = file.line_of(offset);
  const std::string_view before = file.text({file.id(), file.line(line).begin, offset});
  const auto pairs = std::ranges::count_if(before, [](char byte) { return (byte & 0xF8) == 0xF0; });
  return {line - 1, static_cast<std::uint32_t>(count_characters(before) + pairs)};
}

} // namespace

Range range_of(const SourceFile& file, Span span) {
  return {position_of(file, span.begin), position_of(file, span.end)};
}

std::uint32_t offset_of(const SourceFile& file, Position position) {
  if (position.line >= file.line_count()) {
    return static_cast<std::uint32_t>(file.text().size());
  }
  Span rest = file.line(position.line + 1);
  for (std::uint32_t units = 0; units < position.character && rest.size() > 0;) {
    const Character character = first_character(file.text(rest));
    units += utf16_units(character);
    rest.begin += static_cast<std::uint32_t>(character.size);
  }
  return rest.begin;
}

std::optional<std::string> path_of_uri(std::string_view uri) {
  for (const std::string_view prefix : {"file://localhost/", "file:///", "file:/"}) {
    if (uri.starts_with(prefix)) {
      return percent_decode(uri.substr(prefix.size() - 1));
    }
  }
  return std::nullopt;
}

std::string uri_of_path(std::string_view path) {
  return "file://" + percent_encode_path(path);
}

} // namespace ppl::lsp

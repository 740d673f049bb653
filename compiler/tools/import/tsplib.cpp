#include "tools/import/tsplib.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace ppl::importer {
namespace {

constexpr std::array<std::string_view, 4> sections{"EDGE_WEIGHT_SECTION", "GTSP_SET_SECTION",
                                                   "GTSP_SET_ORDERING", "START_GROUP_SECTION"};

bool is_space(char byte) {
  return static_cast<unsigned char>(byte) <= ' ';
}

Span last_character(const SourceFile& file, Span span) {
  span.begin = span.end - 1;
  while (is_continuation(file.text(span).front())) {
    --span.begin;
  }
  return span;
}

Span trimmed_span(const SourceFile& file, Span span) {
  while (span.size() > 0 && is_space(file.text(span).front())) {
    ++span.begin;
  }
  while (span.size() > 0 && is_space(file.text(span).back())) {
    --span.end;
  }
  return span;
}

/// The line's key, its value, and whether a colon stood between them.
std::pair<TsplibEntry, bool> split_line(const SourceFile& file, Span line) {
  const std::string_view text = file.text(line);
  const auto length = static_cast<std::uint32_t>(std::min(text.find_first_of(": \t"), text.size()));
  TsplibEntry entry{{line.file, line.begin, line.begin + length},
                    trimmed_span(file, {line.file, line.begin + length, line.end})};
  const bool has_colon = file.text(entry.value).starts_with(':');
  if (has_colon) {
    ++entry.value.begin;
    entry.value = trimmed_span(file, entry.value);
  }
  return {entry, has_colon};
}

} // namespace

const TsplibEntry* TsplibFile::find(std::string_view key) const {
  const auto found = entries.find(key);
  return found == entries.end() ? nullptr : &found->second;
}

std::optional<TsplibFile> read_tsplib(const SourceFile& file, DiagnosticSink& sink) {
  TsplibFile result{.end = {file.id(), 0, 0}};
  TsplibEntry* section = nullptr;
  for (std::uint32_t number = 1; number <= file.line_count(); ++number) {
    const Span line = trimmed_span(file, file.line(number));
    if (line.size() == 0) {
      continue;
    }
    result.end = last_character(file, line);
    const auto [entry, has_colon] = split_line(file, line);
    const std::string key = ascii_upper(file.text(entry.key));
    const bool opens_section = std::ranges::count(sections, key) > 0;
    if (key == "EOF") {
      break;
    }
    if (!opens_section && !has_colon) {
      if (section == nullptr || key.ends_with("_SECTION")) {
        sink.report(codes::malformed_matrix, entry.key,
                    fmt::format("expected 'KEY: value' or a section of a .sop or .pcglns file, "
                                "found {}",
                                in_quotes(file.text(entry.key))));
        return std::nullopt;
      }
      section->value.end = line.end;
      continue;
    }
    const auto [place, added] = result.entries.emplace(key, entry);
    if (!added && key != "COMMENT") {
      sink.report(codes::malformed_matrix, entry.key, in_quotes(key) + " is given twice")
          .with_note(place->second.key, "it is first given here");
      return std::nullopt;
    }
    section = opens_section ? &place->second : nullptr;
  }
  return result;
}

Span take_word(const SourceFile& file, Span& rest) {
  const std::string_view text = file.text();
  while (rest.begin < rest.end && is_space(text[rest.begin])) {
    ++rest.begin;
  }
  const std::uint32_t begin = rest.begin;
  while (rest.begin < rest.end && !is_space(text[rest.begin])) {
    ++rest.begin;
  }
  return {rest.file, begin, rest.begin};
}

} // namespace ppl::importer

#include "diagnostics/findings.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl {
namespace {

std::string without_blanks(std::string_view text) {
  return substituted(text, {{' ', ""}, {'\t', ""}});
}

/// GitHub's hash of each line: the 100 UTF-16 units from its start, as digits in base 37. The text
/// ends in 0xFFFF, then zeros. Its upload action warns of every result that has any other value.
std::vector<std::uint64_t> github_line_hashes(std::string_view text) {
  constexpr std::size_t window = 100;
  constexpr std::uint64_t base = 37;
  std::u16string units;
  while (!text.empty()) {
    const Character next = first_character(text);
    text.remove_prefix(next.size);
    if (next.code > 0xFFFF) {
      units += static_cast<char16_t>(0xD7C0 + (next.code >> 10U));
    }
    units += static_cast<char16_t>(next.code > 0xFFFF ? 0xDC00 + (next.code & 0x3FFU) : next.code);
  }
  units += u'\xFFFF';
  units.append(window, u'\0');
  std::uint64_t hash = 0;
  std::uint64_t leaving = 1; // The weight of the unit that has just left the window.
  for (std::size_t at = 0; at < window; ++at) {
    hash = hash * base + units[at];
    leaving *= base;
  }
  std::vector<std::uint64_t> hashes;
  for (std::size_t at = 0; at + window < units.size(); ++at) {
    if (at == 0 || units[at - 1] == u'\n') {
      hashes.push_back(hash);
    }
    hash = hash * base + units[at + window] - leaving * units[at];
  }
  return hashes;
}

} // namespace

void add_fingerprints(std::vector<Finding>& findings, const FileReader& reader) {
  std::optional<SourceFile> file;
  std::vector<std::uint64_t> hashes;
  for (Finding& finding : findings) {
    if (const std::string& path = finding.place.file; !file || file->path() != path) {
      file.emplace(FileId::none, path, decode(reader.read(path).bytes));
      hashes = github_line_hashes(without_blanks(file->text()));
    }
    // Standard input cannot be read again, and counts as empty.
    const std::uint32_t line = std::min(finding.place.begin.line, file->line_count());
    const std::uint64_t hash = hashes[line - 1];
    finding.line = without_blanks(file->text(file->line(line)));
    finding.line_hash =
        fmt::format("{:x}:{}", hash, std::count(hashes.begin(), hashes.begin() + line, hash));
  }
}

} // namespace ppl

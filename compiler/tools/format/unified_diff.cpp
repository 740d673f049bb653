// The formatter knows where each line came from, so no search for common lines is needed.
#include "tools/format/format.hpp"

#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace ppl::format {
namespace {

constexpr std::size_t context_lines = 3;

/// Each with its line end, which the last may lack.
using Lines = std::vector<std::string_view>;

Lines lines_of(std::string_view text) {
  Lines lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

struct Change {
  std::size_t old_begin = 0;
  std::size_t old_end = 0;
  std::size_t new_begin = 0;
  std::size_t new_end = 0;
};

std::vector<Change> find_changes(const Lines& before, const Lines& after,
                                 const std::vector<LineOrigin>& origins) {
  std::vector<Change> changes;
  Change gap;
  const auto close_gap = [&](std::size_t old_end, std::size_t new_end) {
    gap.old_end = old_end;
    gap.new_end = new_end;
    const auto has_both = [&] {
      return gap.old_begin < gap.old_end && gap.new_begin < gap.new_end;
    };
    for (; has_both() && before[gap.old_begin] == after[gap.new_begin]; ++gap.old_begin) {
      ++gap.new_begin;
    }
    for (; has_both() && before[gap.old_end - 1] == after[gap.new_end - 1]; --gap.old_end) {
      --gap.new_end;
    }
    if (gap.old_begin < gap.old_end || gap.new_begin < gap.new_end) {
      changes.push_back(gap);
    }
    gap = {.old_begin = old_end + 1, .new_begin = new_end + 1};
  };
  for (const LineOrigin origin : origins) {
    if (origin.source > gap.old_begin && before[origin.source - 1] == after[origin.result - 1]) {
      close_gap(origin.source - 1, origin.result - 1);
    }
  }
  close_gap(before.size(), after.size());
  return changes;
}

struct PatchWriter {
  Lines before;
  Lines after;
  std::string_view line_end;
  bool on_terminal = false;
  bool color = false;
  std::string text;

  void put(char mark, const Lines& lines, std::size_t begin, std::size_t end) {
    const bool paint = color && mark != ' ';
    for (std::string_view line : std::span{lines}.subspan(begin, end - begin)) {
      const bool ended = line.ends_with('\n');
      line.remove_suffix(ended ? 1 : 0);
      if (paint) {
        text += mark == '-' ? "\x1b[31m" : "\x1b[32m";
      }
      text += mark;
      text += on_terminal ? escape_controls(line) : std::string{line};
      text += paint ? "\x1b[0m" : "";
      text += ended ? line_end : "\n\\ No newline at end of file\n";
    }
  }

  void hunk(std::span<const Change> changes) {
    const std::size_t lead = std::min(context_lines, changes.front().old_begin);
    const std::size_t trail = std::min(context_lines, before.size() - changes.back().old_end);
    const auto range = [&](std::size_t begin, std::size_t end) {
      const std::size_t count = end - begin + lead + trail;
      return fmt::format("{},{}", begin - lead + (count > 0 ? 1 : 0), count);
    };
    text += fmt::format("@@ -{} +{} @@\n", range(changes.front().old_begin, changes.back().old_end),
                        range(changes.front().new_begin, changes.back().new_end));
    std::size_t shown = changes.front().old_begin - lead;
    for (const Change& change : changes) {
      put(' ', before, shown, change.old_begin);
      put('-', before, change.old_begin, change.old_end);
      put('+', after, change.new_begin, change.new_end);
      shown = change.old_end;
    }
    put(' ', before, shown, shown + trail);
  }
};

} // namespace

std::string unified_diff(const SourceFile& file, const Formatted& formatted, bool on_terminal,
                         bool color) {
  const std::string saved = file.as_saved();
  PatchWriter writer{.before = lines_of(saved),
                     .after = lines_of(formatted.text),
                     .line_end = file.form().line_end == LineEnd::crlf ? "\r\n" : "\n",
                     .on_terminal = on_terminal,
                     .color = color};
  const std::vector<Change> changes = find_changes(writer.before, writer.after, formatted.origins);
  if (changes.empty()) {
    return "";
  }
  writer.text = fmt::format("--- {0}\n+++ {0}\n", escape_controls(file.path()));
  for (std::size_t first = 0, end = 1; first < changes.size(); ++end) {
    if (end == changes.size() ||
        changes[end].old_begin - changes[end - 1].old_end > 2 * context_lines) {
      writer.hunk(std::span{changes}.subspan(first, end - first));
      first = end;
    }
  }
  return std::move(writer.text);
}

} // namespace ppl::format

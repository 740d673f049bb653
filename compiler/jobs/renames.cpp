#include "jobs/renames.hpp"

#include "jobs/git.hpp"
#include "support/os/paths.hpp"
#include "support/sort.hpp"

#include <algorithm>

namespace ppl::jobs {
namespace {

/// Past this many pairs, only files of one name are compared, as when a folder has moved.
constexpr std::size_t most_pairs = 1'000'000;

struct Outline {
  std::string name;
  std::vector<SortKey> lines; ///< The hash and length of each, without blanks, sorted.
  std::size_t size = 0;
  bool is_paired = false;
};

std::vector<Outline> outlines_of(const std::vector<std::string>& paths, const FileReader& reader) {
  std::vector<Outline> outlines;
  for (const std::string& path : paths) {
    Outline& outline = outlines.emplace_back(Outline{os::name_of(path)});
    std::string text = reader.read(path).bytes;
    std::erase_if(text, [](char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; });
    for (std::string_view rest = text; !rest.empty();) {
      const std::string line = take_field(rest, '\n');
      outline.lines.emplace_back(std::hash<std::string>{}(line), line.size());
      outline.size += line.size();
    }
    std::ranges::sort(outline.lines);
  }
  return outlines;
}

/// The share of the longer text that is in lines which both have, in thousandths.
std::uint32_t likeness(const Outline& one, const Outline& other) {
  std::size_t shared = 0;
  auto next = other.lines.begin();
  for (const SortKey& line : one.lines) {
    next = std::find_if(next, other.lines.end(), [&](const SortKey& each) { return each >= line; });
    if (next != other.lines.end() && *next == line) {
      shared += (next++)->second;
    }
  }
  return static_cast<std::uint32_t>(1000 * shared /
                                    std::max({one.size, other.size, std::size_t{1}}));
}

} // namespace

std::vector<std::string> former_names(const std::vector<std::string>& added,
                                      const FileReader& after,
                                      const std::vector<std::string>& deleted,
                                      const FileReader& before) {
  std::vector<Outline> news = outlines_of(added, after);
  std::vector<Outline> olds = outlines_of(deleted, before);
  const bool tries_all = news.size() * olds.size() <= most_pairs;
  std::vector<SortKey> pairs;
  std::vector<SortKey> ranks;
  for (std::size_t one = 0; one < news.size(); ++one) {
    for (std::size_t other = 0; other < olds.size(); ++other) {
      const bool same_name = news[one].name == olds[other].name;
      const std::uint32_t shared = same_name || tries_all ? likeness(news[one], olds[other]) : 0;
      if (shared >= 500) {
        // In a family of parts that has moved, an edit can make one more like its neighbour.
        ranks.emplace_back(same_name && shared >= 750 ? 0 : 1, 1000 - shared);
        pairs.emplace_back(one, other);
      }
    }
  }
  std::vector<std::string> names(added.size());
  for (const std::size_t index : stable_order(ranks)) {
    const auto [one, other] = pairs[index];
    if (!news[one].is_paired && !olds[other].is_paired) {
      news[one].is_paired = olds[other].is_paired = true;
      names[one] = deleted[other];
    }
  }
  return names;
}

} // namespace ppl::jobs

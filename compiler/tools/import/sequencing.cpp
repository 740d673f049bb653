#include "tools/import/sequencing.hpp"

#include "support/text.hpp"
#include "syntax/literals.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/tsplib.hpp"

#include <fmt/format.h>

#include <map>

namespace ppl::importer {
namespace {

/// Thrown once a fault has been reported.
struct Stop {};

class Reader {
public:
  Reader(const SourceFile& file, const TsplibFile& frame, DiagnosticSink& sink)
      : file_{file}, frame_{frame}, sink_{sink} {}

  Sequencing read() {
    read_header();
    read_weights();
    if (problem_.closed) {
      read_groups();
      read_start();
    } else {
      for (std::size_t node = 0; node < problem_.nodes; ++node) {
        problem_.groups.push_back({node});
        group_of_.push_back(node);
      }
    }
    read_order();
    check_for_cycle();
    check_edges_back();
    return std::move(problem_);
  }

private:
  [[noreturn]] void fail(const Code& code, Span span, std::string message) {
    sink_.report(code, span, std::move(message));
    throw Stop{};
  }

  const TsplibEntry& required(std::string_view key) {
    const TsplibEntry* entry = frame_.find(key);
    if (entry == nullptr) {
      fail(codes::truncated_matrix, frame_.end, fmt::format("the file ends with no {}", key));
    }
    return *entry;
  }

  std::string header(std::string_view key) const {
    const TsplibEntry* entry = frame_.find(key);
    return entry == nullptr ? "" : std::string{file_.text(entry->value)};
  }

  void expect_header(std::string_view key, std::string_view supported) {
    if (!header(key).empty() && ascii_upper(header(key)) != supported) {
      fail(
          codes::malformed_matrix, frame_.find(key)->value,
          fmt::format("{} is {}, but only {} can be read", key, in_quotes(header(key)), supported));
    }
  }

  std::size_t whole_number(Span word, std::string_view what, std::size_t most) {
    const std::string_view text = file_.text(word);
    const std::size_t value = parse_integer<std::size_t>(text).value_or(0);
    if (value < 1 || value > most) {
      fail(codes::malformed_matrix, word,
           fmt::format("expected {} from 1 to {}, found {}", what, most, in_quotes(text)));
    }
    return value;
  }

  std::size_t group_number(Span word) {
    return whole_number(word, "a group", problem_.groups.size()) - 1;
  }

  void read_header() {
    problem_.name = header("NAME");
    problem_.comment = header("COMMENT");
    problem_.closed = ascii_upper(header("TYPE")) == "PCGLNS" ||
                      frame_.find("GTSP_SETS") != nullptr ||
                      frame_.find("GTSP_SET_SECTION") != nullptr;
    expect_header("TYPE", problem_.closed ? "PCGLNS" : "SOP");
    expect_header("EDGE_WEIGHT_TYPE", "EXPLICIT");
    expect_header("EDGE_WEIGHT_FORMAT", "FULL_MATRIX");
    problem_.nodes = whole_number(required("DIMENSION").value,
                                  "a number of nodes within the limit,", max_matrix_nodes);
  }

  /// Whether the section starts with the dimension again. A file that is one number short has as
  /// many words as one with no such repeat, so a number alone on its line counts as the repeat.
  bool repeats_dimension() {
    const std::size_t cells = problem_.nodes * problem_.nodes;
    const Span first = cells_.front();
    const bool alone = cells > 1 && cells_.size() > 2 &&
                       file_.line_of(first.begin) != file_.line_of(cells_[1].begin) &&
                       file_.line_of(cells_[1].begin) == file_.line_of(cells_[2].begin);
    const bool matches = file_.text(first) == std::to_string(problem_.nodes);
    if (alone && !matches) {
      fail(codes::malformed_matrix, first,
           fmt::format("the matrix gives its size as {}, but DIMENSION is {}",
                       in_quotes(file_.text(first)), problem_.nodes));
    }
    return matches && (alone || cells_.size() != cells);
  }

  std::optional<Cost> weight(Span word) {
    const std::string_view text = file_.text(word);
    const bool negative = text.starts_with('-');
    const auto micros = syntax::parse_number(text.substr(negative ? 1 : 0));
    if (!micros || (negative && *micros != Cost::scale)) {
      fail(codes::malformed_matrix, word,
           fmt::format(
               "expected -1 or a weight of at most {} digits and {} decimal places, found {}",
               syntax::max_whole_digits, syntax::max_decimal_places, in_quotes(text)));
    }
    return negative ? std::nullopt : std::optional{Cost::from_micros(*micros)};
  }

  void read_weights() {
    const std::size_t nodes = problem_.nodes;
    const TsplibEntry& section = required("EDGE_WEIGHT_SECTION");
    Span rest = section.value;
    while (rest.size() > 0 && cells_.size() < nodes * nodes + 2) {
      cells_.push_back(take_word(file_, rest));
    }
    if (!cells_.empty() && repeats_dimension()) {
      cells_.erase(cells_.begin());
    }
    for (const Span cell : cells_) {
      if (problem_.weights.size() == nodes * nodes) {
        fail(codes::malformed_matrix, cell,
             fmt::format("the matrix goes on past the {0} x {0} weights of its DIMENSION", nodes));
      }
      // The diagonal is never used, and some files fill it with a number too large to be a price.
      const bool diagonal = problem_.weights.size() % (nodes + 1) == 0;
      problem_.weights.push_back(diagonal && all_digits(file_.text(cell)) ? Cost{} : weight(cell));
    }
    if (cells_.size() < nodes * nodes) {
      fail(codes::truncated_matrix, cells_.empty() ? section.key : cells_.back(),
           fmt::format("the matrix ends after {0} of its {1} x {1} weights, in row {2}",
                       cells_.size(), nodes, cells_.size() / nodes + 1));
    }
  }

  /// The words of each line of a section, without the -1 that ends it.
  std::vector<std::vector<Span>> lists(Span rest) {
    std::vector<std::vector<Span>> result(1);
    while (rest.size() > 0) {
      const Span word = take_word(file_, rest);
      if (file_.text(word) != "-1") {
        result.back().push_back(word);
      } else if (!result.back().empty()) {
        result.emplace_back();
      }
    }
    if (!result.back().empty()) {
      fail(codes::truncated_matrix, result.back().back(), "this list does not end in -1");
    }
    result.pop_back();
    return result;
  }

  void read_group(const std::vector<Span>& words) {
    const std::size_t group = group_number(words.front());
    if (!problem_.groups[group].empty() || words.size() == 1) {
      fail(codes::malformed_matrix, words.front(),
           fmt::format("group {} {}", group + 1,
                       words.size() == 1 ? "has no nodes" : "is listed twice"));
    }
    for (std::size_t index = 1; index < words.size(); ++index) {
      const std::size_t node = whole_number(words[index], "a node", problem_.nodes) - 1;
      if (group_of_[node] != no_group) {
        fail(codes::malformed_matrix, words[index],
             fmt::format("node {} is already in group {}", node + 1, group_of_[node] + 1));
      }
      group_of_[node] = group;
      problem_.groups[group].push_back(node);
    }
  }

  void read_groups() {
    problem_.groups.resize(
        whole_number(required("GTSP_SETS").value, "a number of groups", problem_.nodes));
    group_of_.assign(problem_.nodes, no_group);
    const TsplibEntry& section = required("GTSP_SET_SECTION");
    const auto groups = lists(section.value);
    for (const auto& words : groups) {
      read_group(words);
    }
    if (groups.size() < problem_.groups.size()) {
      fail(codes::truncated_matrix, groups.empty() ? section.key : groups.back().back(),
           fmt::format("the section ends after {} of its {} groups", groups.size(),
                       problem_.groups.size()));
    }
    for (std::size_t node = 0; node < problem_.nodes; ++node) {
      if (group_of_[node] == no_group) {
        fail(codes::malformed_matrix, section.key, fmt::format("node {} is in no group", node + 1));
      }
    }
  }

  void read_start() {
    const TsplibEntry& section = required("START_GROUP_SECTION");
    Span rest = section.value;
    const Span word = take_word(file_, rest);
    if (word.size() == 0) {
      fail(codes::truncated_matrix, section.key, "the section names no start group");
    }
    problem_.start = group_number(word);
    if (const Span extra = take_word(file_, rest);
        extra.size() > 0 && (file_.text(extra) != "-1" || rest.size() > 0)) {
      fail(codes::malformed_matrix, extra, "a tour has only one start group");
    }
    if (const std::size_t size = problem_.groups[problem_.start].size(); size > 1) {
      fail(codes::ambiguous_start, word,
           fmt::format("the start group has {} nodes, but it must have exactly one", size));
    }
  }

  void read_order() {
    const std::size_t count = problem_.groups.size();
    problem_.order = DenseGraph<>{count};
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      const std::size_t before = group_of_[cell % problem_.nodes];
      const std::size_t after = group_of_[cell / problem_.nodes];
      if (!problem_.weights[cell] && before != after) {
        problem_.order[before].insert(after);
      }
    }
    if (const TsplibEntry* section = frame_.find("GTSP_SET_ORDERING")) {
      for (const auto& words : lists(section->value)) {
        const std::size_t before = group_number(words.front());
        for (std::size_t index = 1; index < words.size(); ++index) {
          const std::size_t after = group_number(words[index]);
          problem_.order[before].insert(after);
          listed_.emplace(std::pair{before, after}, words[index]);
        }
      }
    }
    for (std::size_t group = 0; group < count; ++group) {
      if (group != problem_.start) {
        problem_.order[problem_.start].insert(group);
      }
      if (!problem_.closed && group != count - 1) {
        problem_.order[group].insert(count - 1);
      }
    }
  }

  /// Where the file orders two groups. It has no place if the format itself does.
  Span cause(std::size_t before, std::size_t after) const {
    if (const auto found = listed_.find({before, after}); found != listed_.end()) {
      return found->second;
    }
    for (const std::size_t row : problem_.groups[after]) {
      for (const std::size_t column : problem_.groups[before]) {
        if (!problem_.weight(row, column)) {
          return cells_[row * problem_.nodes + column];
        }
      }
    }
    return {};
  }

  void check_for_cycle() {
    const std::vector<Node> cycle = shortest_cycle(problem_.order);
    if (cycle.empty()) {
      return;
    }
    constexpr std::size_t most_notes = 10;
    const std::string_view noun = problem_.closed ? "group" : "node";
    Diagnostic& error = sink_.report(
        codes::matrix_cycle, {},
        fmt::format("{} {} would have to come before itself", noun, cycle.front() + 1));
    for (std::size_t index = 0; index < std::min(cycle.size(), most_notes); ++index) {
      const std::size_t before = cycle[index];
      const std::size_t after = cycle[(index + 1) % cycle.size()];
      const Span place = cause(before, after);
      std::string text = fmt::format("{0} {1} comes before {0} {2}", noun, before + 1, after + 1);
      if (!place.has_place()) {
        error.with_note(
            {}, text + (before == problem_.start ? ", as it is the start" : ", which is the end"));
      } else if (!error.span.has_place()) {
        error.span = place;
        error.label = std::move(text);
      } else {
        error.with_note(place, std::move(text));
      }
    }
    throw Stop{};
  }

  void check_edges_back() {
    const std::size_t home = problem_.groups[problem_.start].front();
    for (std::size_t node = 0; problem_.closed && node < problem_.nodes; ++node) {
      if (node != home && !problem_.weight(node, home) &&
          problem_.order[group_of_[node]].members().empty()) {
        fail(codes::malformed_matrix, cells_[node * problem_.nodes + home],
             fmt::format("a tour may end at node {}, so its edge back to the start needs a weight",
                         node + 1));
      }
    }
  }

  static constexpr std::size_t no_group = max_matrix_nodes;

  const SourceFile& file_;
  const TsplibFile& frame_;
  DiagnosticSink& sink_;
  Sequencing problem_;
  std::vector<Span> cells_;
  std::vector<std::size_t> group_of_;
  std::map<std::pair<std::size_t, std::size_t>, Span> listed_;
};

} // namespace

std::optional<Sequencing> read_sequencing(const SourceFile& file, DiagnosticSink& sink) {
  const std::optional<TsplibFile> frame = read_tsplib(file, sink);
  if (!frame) {
    return std::nullopt;
  }
  try {
    return Reader{file, *frame, sink}.read();
  } catch (const Stop&) {
    return std::nullopt;
  }
}

} // namespace ppl::importer

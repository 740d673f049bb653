#include "source/spelling.hpp"
#include "support/graph.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/literals.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/draft.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::importer {
namespace {

using Matches = std::vector<Predecessor>;

/// What each label in an `after` cell can stand for.
class Labels {
public:
  explicit Labels(const Draft& draft) {
    for (std::size_t index = 0; index < draft.operations.size(); ++index) {
      add(draft.operations[index].label, draft.operations[index].aliases, {false, index});
    }
    for (std::size_t index = 0; index < draft.features.size(); ++index) {
      const DraftFeature& feature = draft.features[index];
      const bool same_as_operation =
          feature.operations.size() == 1 &&
          draft.operations[feature.operations.front()].label == feature.label;
      if (feature.label.empty()) { // No feature is written, so only its operation can be named.
        add("", {feature.alias}, {false, feature.operations.front()});
      } else if (!same_as_operation) {
        add(feature.label, {feature.alias}, {true, index});
      }
    }
  }

  /// Labels as they are written come first, then looser readings.
  [[nodiscard]] Matches find(const std::string& label) const {
    const std::string plain = syntax::normalize_name(label);
    if (const auto found = exact_.find(plain); found != exact_.end()) {
      return found->second;
    }
    const auto found = loose_.find(loose_key(plain));
    return found == loose_.end() ? Matches{} : found->second;
  }

  [[nodiscard]] std::optional<std::string_view> nearest(std::string_view label) const {
    std::vector<std::string_view> all;
    all.reserve(exact_.size());
    for (const auto& [text, matches] : exact_) {
      all.emplace_back(text);
    }
    return nearest_word(label, all);
  }

private:
  /// A spreadsheet may write the number 010 as 10, or as 10.0.
  static std::string loose_key(std::string label) {
    if (label.ends_with(".0") && all_digits(label.substr(0, label.size() - 2))) {
      label.resize(label.size() - 2);
    }
    label.erase(0,
                all_digits(label) ? std::min(label.find_first_not_of('0'), label.size() - 1) : 0);
    return fold_case(label);
  }

  void add(const std::string& label, std::vector<std::string> aliases, Predecessor target) {
    if (!label.empty()) {
      exact_[syntax::normalize_name(label)].push_back(target);
    }
    aliases.push_back(label);
    for (const std::string& text : aliases) {
      Matches& matches = loose_[loose_key(syntax::normalize_name(text))];
      if (matches.empty() || matches.back() != target) {
        matches.push_back(target);
      }
    }
  }

  std::map<std::string, Matches> exact_;
  std::map<std::string, Matches> loose_;
};

class OrderReader {
public:
  OrderReader(Draft& draft, const Columns& columns)
      : draft_{draft}, columns_{columns}, labels_{draft} {}

  void read() {
    for (const DraftFeature& feature : draft_.features) {
      for (std::size_t index = 1; index < feature.operations.size(); ++index) {
        add_edge(feature.operations[index - 1], feature.operations[index]);
      }
    }
    for (std::size_t index = 0; index < draft_.operations.size(); ++index) {
      for (const Way& way : draft_.operations[index].ways) {
        if (const Cell* cell = columns_.cell(*way.row, Field::after)) {
          read_cell(*cell, index);
        }
      }
    }
    const std::size_t count = draft_.operations.size();
    for (const std::vector<Node>& cycle : shortest_cycles(Graph{count, edges_}, count)) {
      report_cycle(cycle);
    }
  }

private:
  void add_edge(std::size_t from, std::size_t to) {
    edges_.push_back({node_of(from), node_of(to)});
  }

  [[nodiscard]] const Cell* after_cell(std::size_t operation) const {
    const Cell* cell = nullptr;
    for (const Way& way : draft_.operations[operation].ways) {
      cell = cell == nullptr ? columns_.cell(*way.row, Field::after) : cell;
    }
    return cell;
  }

  [[nodiscard]] std::size_t row_of(std::size_t operation) const {
    return draft_.operations[operation].row().front().row;
  }

  void read_cell(const Cell& cell, std::size_t index) {
    DraftOperation& operation = draft_.operations[index];
    const auto is_label = [&](const std::string& text) { return !labels_.find(text).empty(); };
    for (const std::string& label : split_list(cell.text, is_label)) {
      const std::optional<Predecessor> name =
          columns_.sink().full() ? std::nullopt : resolve(cell, label, operation);
      if (!name || std::ranges::count(operation.after, *name) > 0) {
        continue;
      }
      const std::size_t last =
          name->is_feature ? draft_.features[name->index].operations.back() : name->index;
      // The order of a feature's rows needs no rule.
      if (draft_.operations[last].feature != operation.feature || last >= index) {
        operation.after.push_back(*name);
        add_edge(last, index);
      }
    }
  }

  std::optional<Predecessor> resolve(const Cell& cell, const std::string& label,
                                     const DraftOperation& operation) const {
    Matches matches = labels_.find(label);
    if (matches.empty() && !is_placeholder(label) && label != "0") {
      Diagnostic& error = columns_.report(codes::unknown_label, cell,
                                          "no operation or feature is called " + in_quotes(label));
      if (const auto nearest = labels_.nearest(label)) {
        error.with_help("did you mean " + in_quotes(*nearest) + '?');
      }
    }
    if (matches.size() > 1) {
      // A word that several features use means the one in this feature.
      const auto is_near = [&](Predecessor name) {
        return !name.is_feature && draft_.operations[name.index].feature == operation.feature;
      };
      if (std::ranges::count_if(matches, is_near) == 1 &&
          std::ranges::none_of(matches, &Predecessor::is_feature)) {
        return *std::ranges::find_if(matches, is_near);
      }
      columns_
          .report(codes::unknown_label, cell,
                  fmt::format("{} could mean {} or {}", in_quotes(label), describe(matches[0]),
                              describe(matches[1])))
          .with_help("give them different names");
    }
    return matches.size() == 1 ? std::optional{matches.front()} : std::nullopt;
  }

  [[nodiscard]] std::string describe(Predecessor name) const {
    return fmt::format(
        "the {} in row {}", name.is_feature ? "feature" : "operation",
        row_of(name.is_feature ? draft_.features[name.index].operations.front() : name.index));
  }

  void report_cycle(const std::vector<Node>& cycle) const {
    const auto before = [&](std::size_t at) {
      return cycle[(at + cycle.size() - 1) % cycle.size()];
    };
    const auto is_written = [&](std::size_t at) {
      return draft_.operations[before(at)].feature == draft_.operations[cycle[at]].feature &&
             before(at) < cycle[at];
    };
    Diagnostic* error = nullptr;
    for (std::size_t at = 0; at < cycle.size() && error == nullptr; ++at) {
      if (!is_written(at)) {
        error = &columns_.report(
            codes::row_cycle, *after_cell(cycle[at]),
            "this makes a cycle: " + in_quotes(draft_.operations[cycle[at]].label) +
                " would have to come after itself");
      }
    }
    for (std::size_t at = 0; at < cycle.size() && error != nullptr; ++at) {
      error->with_note({}, fmt::format("row {}: {} comes after {}{}", row_of(cycle[at]),
                                       in_quotes(draft_.operations[cycle[at]].label),
                                       in_quotes(draft_.operations[before(at)].label),
                                       is_written(at) ? ", which is above it in its feature" : ""));
    }
  }

  Draft& draft_;
  const Columns& columns_;
  Labels labels_;
  std::vector<Graph::Edge> edges_;
};

} // namespace

void read_order(Draft& draft, const Columns& columns) {
  if (columns[Field::after] != nullptr) {
    OrderReader{draft, columns}.read();
  }
}

} // namespace ppl::importer

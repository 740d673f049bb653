#include "support/text.hpp"
#include "syntax/literals.hpp"
#include "tools/import/sheet/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <utility>

namespace ppl::importer {
namespace {

/// In the order of ResourceKind.
constexpr std::array<std::string_view, 3> list_keywords{"machines", "tools", "directions"};

/// Which of the three lists the feature states for all its operations.
using Shared = std::array<bool, 3>;

/// A feature that only repeats the name of its one operation needs no block.
bool stands_alone(const Draft& draft, const DraftFeature& feature) {
  return feature.label.empty() ||
         (feature.operations.size() == 1 && feature.description.empty() &&
          draft.operations[feature.operations.front()].label == feature.label);
}

std::string paragraph(const std::string& lines) {
  return lines.empty() ? "" : '\n' + lines;
}

std::string lines_of(const std::vector<std::string>& statements) {
  std::string text;
  for (const std::string& statement : statements) {
    text += statement + '\n';
  }
  return text;
}

std::string block_head(std::string_view keyword, const Labelled& item) {
  std::string text = item.declaration(keyword);
  return text.insert(text.size() - 1, " {");
}

std::string wait_text(Minutes wait) {
  for (const auto& [minutes, unit] : {std::pair{24 * 60, "d"}, std::pair{60, "h"}}) {
    if (const std::int64_t size = Minutes::whole(minutes).micros(); wait.micros() % size == 0) {
      return fmt::format("wait {} {}", wait.micros() / size, unit);
    }
  }
  return "wait " + to_string(wait);
}

class Writer {
public:
  Writer(const Draft& draft, const Resources& resources, const WriteOptions& options)
      : draft_{draft}, resources_{resources.all()}, options_{options} {}

  [[nodiscard]] std::string heading() const {
    return paragraph(
        lines_of(draft_.remarks) +
        (options_.currency.empty() ? "" : "currency " + syntax::quote(options_.currency) + '\n') +
        (draft_.lot ? fmt::format("lot {}\n", draft_.lot->pieces()) : ""));
  }

  [[nodiscard]] std::string declarations() const {
    std::set<std::size_t> used;
    std::array<bool, 3> left_open{};
    for (const DraftOperation& operation : draft_.operations) {
      for (const Way& way : operation.ways) {
        for (std::size_t kind = 0; kind < left_open.size(); ++kind) {
          used.insert(way.candidates[kind].begin(), way.candidates[kind].end());
          left_open[kind] = left_open[kind] || way.candidates[kind].empty();
        }
      }
    }
    std::string machines =
        options_.prices_time
            ? "# The sheet has no prices. At rate 1, a plan's cost is its minutes for the lot.\n"
            : "";
    std::string tools;
    std::vector<std::string> directions;
    for (const std::size_t place : used) {
      const Resource& resource = resources_[place];
      const std::string rate = options_.prices_time ? "1" : resource.rate;
      if (resource.is_new && resource.kind == ResourceKind::machine) {
        machines += resource.declaration("machine", rate.empty() ? Words{} : Words{"rate " + rate});
      } else if (resource.is_new && resource.kind == ResourceKind::tool) {
        tools += resource.declaration("tool");
      } else if (resource.is_new) {
        directions.push_back(resource.name);
      }
    }
    // In a fixed order, there is no change of machine for a price to save.
    machines += machines.empty() || draft_.sequence.empty() ? "" : "costs { machine_change 0 }\n";
    std::vector<std::string> defaults;
    for (std::size_t kind = 1; kind < left_open.size(); ++kind) {
      defaults.insert(defaults.end(), left_open[kind] ? 1 : 0,
                      kind == 1 ? "tools none" : "directions any");
    }
    return paragraph(machines + lines_of(draft_.fixtures)) + paragraph(tools) +
           (directions.empty() ? "" : fmt::format("\ndirection {}\n", joined(directions))) +
           (defaults.empty() ? "" : fmt::format("\ndefaults {{ {} }}\n", joined(defaults, "; ")));
  }

  [[nodiscard]] std::string features() const {
    std::string text;
    std::string comment =
        options_.explains_times
            ? "# Times are in minutes, which is also how a number with no unit is read.\n"
            : "";
    bool after_block = true;
    for (std::size_t place = 0; place < draft_.features.size(); ++place) {
      const DraftFeature& feature =
          draft_.features[draft_.sequence.empty()
                              ? place
                              : draft_.operations[draft_.sequence[place]].feature];
      const DraftOperation& first = draft_.operations[feature.operations.front()];
      const bool is_block = !stands_alone(draft_, feature) || first.needs_routes();
      text += (after_block || is_block ? "\n" : "") + std::exchange(comment, "");
      text += !is_block ? operation(first, first.ways, {})
                        : (first.needs_routes() ? routes(first) : feature_block(feature));
      after_block = is_block;
    }
    return text;
  }

  [[nodiscard]] std::string rules() const {
    std::string text;
    for (const DraftOperation& later : draft_.operations) {
      std::vector<std::string> names;
      names.reserve(later.after.size());
      for (const Predecessor name : later.after) {
        const DraftFeature* feature = name.is_feature ? &draft_.features[name.index] : nullptr;
        names.emplace_back(feature != nullptr ? feature->name : draft_.operations[name.index].name);
      }
      if (!names.empty()) {
        text += fmt::format("hard {} -> {}\n", joined(names), later.name);
      }
    }
    return paragraph(text + chain());
  }

private:
  [[nodiscard]] std::string chain() const {
    std::vector<std::string> steps;
    steps.reserve(draft_.sequence.size());
    for (const std::size_t index : draft_.sequence) {
      steps.push_back(draft_.operations[index].name);
    }
    return steps.empty() ? ""
                         : fmt::format("hard {} because {}\n", joined(steps, " -> "),
                                       syntax::quote(draft_.sequence_reason));
  }

  [[nodiscard]] std::string names(std::span<const Way> ways, std::size_t kind) const {
    std::vector<std::string> list;
    for (const Way& way : ways.first(kind == 0 ? ways.size() : 1)) {
      for (const std::size_t resource : way.candidates[kind]) {
        list.emplace_back(resources_[resource].name);
      }
    }
    return joined(list);
  }

  void add_times(std::vector<std::string>& statements, std::span<const Way> ways,
                 std::optional<Minutes> Times::* time) const {
    const bool is_run = time == &Times::run;
    const bool same = std::ranges::all_of(
        ways, [&](const Way& way) { return way.times.*time == ways.front().times.*time; });
    for (const Way& way : ways.first(same ? 1 : ways.size())) {
      if (const std::optional<Minutes> minutes = way.times.*time;
          minutes && (is_run || *minutes > Minutes{})) {
        statements.push_back(fmt::format("{} {}{}", is_run ? "time" : "prepare",
                                         to_string(*minutes),
                                         same ? "" : " on " + names({&way, 1}, 0)));
      }
    }
  }

  [[nodiscard]] std::vector<std::string> statements_of(std::span<const Way> ways,
                                                       const Shared& shared) const {
    const Way& first = ways.front();
    std::vector<std::string> statements;
    for (std::size_t kind = 0; kind < shared.size(); ++kind) {
      if (!shared[kind] && !first.candidates[kind].empty()) {
        statements.push_back(fmt::format("{} {}", list_keywords[kind], names(ways, kind)));
      }
    }
    if (!first.fixture.empty()) {
      statements.push_back("fixtures " + first.fixture);
    }
    add_times(statements, ways, &Times::prepare);
    add_times(statements, ways, &Times::run);
    if (!first.cost.empty()) {
      statements.push_back("cost " + first.cost);
    }
    if (first.times.wait > Minutes{}) {
      statements.push_back(wait_text(first.times.wait));
    }
    return statements;
  }

  [[nodiscard]] std::string operation(const DraftOperation& item, std::span<const Way> ways,
                                      const Shared& shared) const {
    std::vector<std::string> statements = statements_of(ways, shared);
    statements.insert(statements.end(), item.remarks.begin(), item.remarks.end());
    if (!item.tags.empty()) {
      statements.push_back("tags " + joined(item.tags));
    }
    return (item.tags.empty() ? ""
                              : "# A later fixture needs this tag's work, which is done by the end "
                                "of this step.\n") +
           item.declaration("operation", statements);
  }

  [[nodiscard]] std::string routes(const DraftOperation& item) const {
    std::string text = block_head("feature", item) + lines_of(item.remarks) +
                       (item.tags.empty() ? "" : "tags " + joined(item.tags) + '\n');
    for (const Way& way : item.ways) {
      const std::string inner = Labelled{way.name, way.name, item.description}.declaration(
          "operation", statements_of({&way, 1}, {}));
      text += fmt::format("route {} {{\n{}}}\n", way.name, inner);
    }
    return text + "}\n";
  }

  [[nodiscard]] std::string feature_block(const DraftFeature& feature) const {
    const std::vector<Way>& first = draft_.operations[feature.operations.front()].ways;
    std::string text = block_head("feature", feature);
    Shared shared{};
    for (std::size_t kind = 0; kind < shared.size() && feature.operations.size() > 1; ++kind) {
      const std::string list = names(first, kind);
      shared[kind] =
          !list.empty() && std::ranges::all_of(feature.operations, [&](std::size_t index) {
            return names(draft_.operations[index].ways, kind) == list;
          });
      text += shared[kind] ? fmt::format("{} {}\n", list_keywords[kind], list) : "";
    }
    for (const std::size_t index : feature.operations) {
      text += operation(draft_.operations[index], draft_.operations[index].ways, shared);
    }
    return text + "}\n";
  }

  const Draft& draft_;
  const std::vector<Resource>& resources_;
  const WriteOptions& options_;
};

} // namespace

void name_work(Draft& draft, const Resources& resources, Namer namer) {
  std::map<std::string, std::size_t> uses;
  for (const DraftOperation& operation : draft.operations) {
    ++uses[operation.label];
  }
  for (DraftOperation& operation : draft.operations) {
    operation.name = uses[operation.label] == 1 ? namer.claim(operation.label) : "";
  }
  for (DraftFeature& feature : draft.features) {
    feature.name = stands_alone(draft, feature) ? "" : namer.claim(feature.label);
  }
  for (DraftFeature& feature : draft.features) {
    if (feature.name.empty() && !stands_alone(draft, feature)) {
      feature.name = namer.invent(feature.label);
    }
  }
  for (DraftOperation& operation : draft.operations) {
    if (operation.name.empty()) {
      const std::string owner =
          uses[operation.label] == 1 ? "" : draft.features[operation.feature].name;
      operation.name = namer.invent(owner + ' ' + operation.label);
    }
  }
  for (DraftOperation& operation : draft.operations) {
    for (Way& way :
         std::span{operation.ways}.first(operation.needs_routes() ? operation.ways.size() : 0)) {
      way.name = namer.invent(operation.name + ' ' + resources.all()[way.machines().front()].name);
    }
  }
}

std::string part_text(const Draft& draft, const Resources& resources, const WriteOptions& options) {
  const Writer writer{draft, resources, options};
  return writer.heading() + writer.declarations() + writer.features() + writer.rules();
}

} // namespace ppl::importer

#include "resolve/part.hpp"
#include "support/text.hpp"
#include "syntax/literals.hpp"
#include "tools/import/sheet/draft.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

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

std::string declaration(std::string_view keyword, const Labelled& item) {
  const std::string description = item.full_description();
  return fmt::format("{} {}{}", keyword, item.name,
                     description.empty() ? "" : ' ' + syntax::quote(description));
}

class Writer {
public:
  Writer(const Draft& draft, const Resources& resources)
      : draft_{draft}, resources_{resources.all()} {}

  [[nodiscard]] std::string declarations() const {
    std::array<std::string, 2> priced;
    std::vector<std::string> directions;
    for (const Resource& resource : resources_) {
      if (resource.is_new && resource.kind == ResourceKind::direction) {
        directions.emplace_back(resource.name);
      } else if (resource.is_new) {
        const bool is_tool = resource.kind == ResourceKind::tool;
        priced[is_tool ? 1 : 0] += declaration(is_tool ? "tool" : "machine", resource) + '\n';
      }
    }
    return paragraph(priced[0]) + paragraph(priced[1]) +
           (directions.empty() ? "" : fmt::format("\ndirection {}\n", joined(directions)));
  }

  [[nodiscard]] std::string features() const {
    std::string text;
    bool after_block = true;
    for (const DraftFeature& feature : draft_.features) {
      if (feature.operations.empty()) {
        continue;
      }
      const bool alone = stands_alone(draft_, feature);
      text += after_block || !alone ? "\n" : "";
      text += alone ? operation(feature.operations.front(), {}) : feature_block(feature);
      after_block = !alone;
    }
    return text;
  }

  [[nodiscard]] std::string rules() const {
    std::string text;
    for (const DraftOperation& later : draft_.operations) {
      std::vector<std::string> names;
      names.reserve(later.after.size());
      for (const Predecessor name : later.after) {
        names.emplace_back(name.is_feature ? draft_.features[name.index].name
                                           : draft_.operations[name.index].name);
      }
      if (!names.empty()) {
        text += fmt::format("hard {} -> {}\n", joined(names), later.name);
      }
    }
    return paragraph(text);
  }

private:
  static std::string paragraph(const std::string& lines) {
    return lines.empty() ? "" : '\n' + lines;
  }

  [[nodiscard]] std::string list(const DraftOperation& operation, std::size_t kind) const {
    std::vector<std::string> names;
    for (const std::size_t resource : operation.candidates[kind]) {
      names.emplace_back(resources_[resource].name);
    }
    return fmt::format("{} {}", list_keywords[kind], joined(names));
  }

  [[nodiscard]] std::string operation(std::size_t index, const Shared& shared) const {
    const DraftOperation& item = draft_.operations[index];
    std::vector<std::string> statements;
    for (std::size_t kind = 0; kind < shared.size(); ++kind) {
      if (!shared[kind]) {
        statements.push_back(list(item, kind));
      }
    }
    if (item.time) {
      statements.push_back("time " + to_string(*item.time));
    }
    return declaration("operation", item) +
           (statements.empty() ? "\n" : fmt::format(" {{ {} }}\n", joined(statements, "; ")));
  }

  [[nodiscard]] std::string feature_block(const DraftFeature& feature) const {
    const DraftOperation& first = draft_.operations[feature.operations.front()];
    std::string text = declaration("feature", feature) + " {\n";
    Shared shared{};
    for (std::size_t kind = 0; kind < shared.size() && feature.operations.size() > 1; ++kind) {
      shared[kind] = std::ranges::all_of(feature.operations, [&](std::size_t index) {
        return draft_.operations[index].candidates[kind] == first.candidates[kind];
      });
      text += shared[kind] ? "  " + list(first, kind) + '\n' : "";
    }
    for (const std::size_t index : feature.operations) {
      text += "  " + operation(index, shared);
    }
    return text + "}\n";
  }

  const Draft& draft_;
  const std::vector<Resource>& resources_;
};

} // namespace

void name_work(Draft& draft, const frontend::Part* shop) {
  Namer namer;
  if (shop != nullptr) {
    for (const frontend::Symbol& symbol : shop->symbols.all()) {
      if (namespace_of(symbol.kind) == frontend::Namespace::work) {
        namer.reserve(symbol.name);
      }
    }
  }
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
}

std::string part_text(const Draft& draft, const Resources& resources, std::string_view shop_path) {
  const Writer writer{draft, resources};
  return "ppl 1\n" + (shop_path.empty() ? "" : fmt::format("import \"{}\"\n", shop_path)) +
         writer.declarations() + writer.features() + writer.rules();
}

} // namespace ppl::importer

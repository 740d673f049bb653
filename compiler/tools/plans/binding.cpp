#include "tools/plans/binding.hpp"

#include "resolve/codes.hpp"
#include "resolve/wording.hpp"
#include "source/spelling.hpp"
#include "support/text.hpp"
#include "syntax/literals.hpp"
#include "tools/plans/codes.hpp"
#include "tools/plans/operation_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace ppl::plans {
namespace {

template <class Item>
class Names {
public:
  Names(const Table<Item>& table, std::string_view kind) : kind_{kind}, unknown_{table.size()} {
    for (const Id<Item> id : table.ids()) {
      ids_.emplace(table[id].name, id);
      all_.push_back(table[id].name);
    }
  }

  /// Reports each unknown name once, with what it could mean.
  Id<Item> find(std::string_view text, Span span, std::vector<Diagnostic>& errors,
                const std::vector<std::string_view>& meanings = {}) {
    auto found = ids_.find(text);
    if (found == ids_.end() && syntax::is_capital_direction(text)) {
      found = ids_.find(ascii_lower(text));
    }
    if (found != ids_.end()) {
      return found->second;
    }
    if (errors.size() > DiagnosticSink::default_limit || !reported_.emplace(text).second) {
      return unknown_;
    }
    if (!meanings.empty()) {
      errors.push_back(diagnose(codes::ambiguous_name, span,
                                fmt::format("{} is not a full name: write {}", in_quotes(text),
                                            frontend::listed(meanings, "or"))));
    } else {
      errors.push_back(
          diagnose(codes::not_in_part, span, fmt::format("the part has no {} '{}'", kind_, text)));
      if (kind_ == "setup" && text == "any") {
        errors.back().with_help("where any direction will do, name one, such as +z");
      } else if (const auto nearest = nearest_word(text, all_)) {
        errors.back().with_help(fmt::format("did you mean '{}'?", *nearest));
      }
    }
    return unknown_;
  }

private:
  std::string_view kind_;
  Id<Item> unknown_;
  std::unordered_map<std::string_view, Id<Item>> ids_;
  std::vector<std::string_view> all_;
  std::unordered_set<std::string> reported_;
};

/// A new machine upsets the shop more than a new setup does, and that more than a new tool.
int likeness(const Mode& mode, const Step& step) {
  return (mode.machine == step.machine ? 4 : 0) + (mode.setup == step.setup ? 2 : 0) +
         (mode.tool == step.tool ? 1 : 0);
}

} // namespace

std::optional<Lot> lot_of(const syntax::PlanTree& tree) {
  return tree.lot ? std::optional{Lot{tree.lot->whole()}} : std::nullopt;
}

BoundPlan bind(const syntax::PlanTree& tree, const Model& model) {
  const OperationNames operation_names{model};
  Names operations{model.operations, "operation"};
  Names machines{model.machines, "machine"};
  Names tools{model.tools, "tool"};
  Names setups{model.setups, "setup"};
  BoundPlan bound;
  std::vector<Diagnostic>& errors = bound.unknown_names;
  for (const syntax::PlanSetup& block : tree.setups) {
    const MachineId machine = machines.find(block.machine.text, block.machine.span, errors);
    const SetupId setup = setups.find(block.setup.text, block.setup.span, errors);
    for (const syntax::PlanStep& step : block.steps) {
      const std::string_view name = step.operation.text;
      const std::optional<OperationId> named = operation_names.find(name);
      const OperationId operation = named ? *named
                                          : operations.find(name, step.operation.span, errors,
                                                            operation_names.meanings(name));
      const ToolId tool = tools.find(step.tool.text, step.tool.span, errors);
      if (model.operations.contains(operation)) {
        bound.plan.steps.push_back({operation, machine, tool, setup});
        bound.sources.push_back({&block, &step});
      }
    }
  }
  return bound;
}

Plan salvage(const BoundPlan& bound, const Model& model) {
  Plan plan;
  std::vector<bool> placed(model.operations.size());
  for (const Step& step : bound.plan.steps) {
    const std::vector<Mode>& modes = model.operations[step.operation].modes;
    if (modes.empty() || placed[step.operation.index()]) {
      continue;
    }
    placed[step.operation.index()] = true;
    const Mode& nearest = *std::ranges::max_element(
        modes, {}, [&](const Mode& mode) { return likeness(mode, step); });
    plan.steps.push_back({step.operation, nearest.machine, nearest.tool, nearest.setup});
  }
  return plan;
}

} // namespace ppl::plans

#include "cli/plan_input.hpp"

#include "cli/os/files.hpp"
#include "syntax/parser.hpp"
#include "tools/plans/codes.hpp"
#include "tools/plans/without.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::cli {

InputPlan::InputPlan(const std::string& path, InputPart& part)
    : part_{part}, bytes_{read_file(path).bytes},
      file_{part.compilation().sources.add(display_name(path), bytes_, diagnostics_)},
      tree_{syntax::parse_plan(file_, diagnostics_)} {}

std::optional<Model> InputPlan::model(Selection flags) {
  if (part_.is_compiled()) {
    return compiled_model(flags);
  }
  const frontend::Part& part = part_.compilation().part;
  if (!flags.scenario && tree_.scenario && !part.is_library()) {
    try {
      flags.scenario = part.scenarios[frontend::scenario_named(part, tree_.scenario->text)].name;
    } catch (const frontend::SelectionError& error) {
      diagnostics_.report(codes::not_in_part, tree_.scenario->span, error.what());
      return std::nullopt;
    }
  }
  std::vector<std::string> without;
  for (const syntax::Name& name : tree_.unavailable) {
    try {
      without.emplace_back(part.symbols[frontend::resource_named(part, name.text)].name);
    } catch (const frontend::SelectionError& error) {
      // What the part no longer has is unavailable anyway.
      Diagnostic gone = diagnose(codes::not_in_part, name.span, error.what());
      gone.severity = Severity::warning;
      diagnostics_.report(std::move(gone));
    }
  }
  for (const std::string& name : flags.without) {
    if (std::ranges::count(without, name) == 0) {
      without.push_back(name);
    }
  }
  return part_.model({flags.scenario, without});
}

std::optional<Model> InputPlan::compiled_model(const Selection& flags) {
  Model model = part_.model(flags);
  if (tree_.scenario && tree_.scenario->text != model.scenario) {
    diagnostics_.report(
        codes::not_in_part, tree_.scenario->span,
        fmt::format("the model was not compiled for scenario '{}'", tree_.scenario->text));
    return std::nullopt;
  }
  for (const syntax::Name& name : tree_.unavailable) {
    if (std::ranges::count(model.without, name.text) == 0) {
      model = plans::without(std::move(model), std::string{name.text});
    }
  }
  return model;
}

bool InputPlan::is_written_for(const Model& model) const {
  return (tree_.scenario ? model.scenario == tree_.scenario->text : !model.scenario) &&
         std::ranges::is_permutation(
             tree_.unavailable, model.without, {}, &syntax::Name::text,
             [](const std::string& name) { return std::string_view{name}; });
}

} // namespace ppl::cli

#include "jobs/plan.hpp"

#include "jobs/files.hpp"
#include "support/text.hpp"
#include "syntax/parser.hpp"
#include "tools/plans/check.hpp"
#include "tools/plans/codes.hpp"
#include "tools/plans/rewrite.hpp"

#include <algorithm>

namespace ppl::jobs {
namespace {

void warn(Diagnostic diagnostic, DiagnosticSink& sink) {
  diagnostic.severity = Severity::warning;
  sink.report(std::move(diagnostic));
}

/// Whether the `scenario`, `lot` and `unavailable` lines say just what is being planned.
bool is_written_for(const syntax::PlanTree& plan, const Model& model, std::optional<Lot> lot) {
  return plans::lot_of(plan) == lot &&
         (plan.scenario ? model.scenario == plan.scenario->text : !model.scenario) &&
         std::ranges::is_permutation(
             plan.unavailable, model.without, {}, &syntax::Name::text,
             [](const std::string& name) { return std::string_view{name}; });
}

} // namespace

std::string part_of_plan(const std::string& plan, const FileReader& reader) {
  std::string stem = plan;
  do {
    stem.resize(stem.size() - os::extension_of(stem).size());
  } while (reader.read(stem + ".ppl").status == ReadStatus::missing &&
           !os::extension_of(stem).empty());
  return stem + ".ppl";
}

std::optional<Selection> selection_of(const syntax::PlanTree& plan, const frontend::Part& part,
                                      Selection given, DiagnosticSink& sink) {
  if (!given.scenario && plan.scenario && !part.is_library()) {
    try {
      given.scenario = part.scenarios[frontend::scenario_named(part, plan.scenario->text)].name;
    } catch (const frontend::SelectionError& error) {
      sink.report(codes::not_in_part, plan.scenario->span, error.what())
          .with_help("if it was renamed, change this line or give --scenario NAME; for the part "
                     "itself, remove the line");
      return std::nullopt;
    }
  }
  given.lot = given.lot ? given.lot : plans::lot_of(plan);
  const std::vector<std::string> added = std::exchange(given.without, {});
  for (const syntax::Name& name : plan.unavailable) {
    if (sink.dropped_count() > 0 && !part.symbols.find(frontend::Namespace::resources, name.text)) {
      continue; // Its warning would not be shown, and is slow to word.
    }
    try {
      given.without.emplace_back(part.symbols[frontend::resource_named(part, name.text)].name);
    } catch (const frontend::SelectionError& error) {
      // What the part no longer has is unavailable anyway.
      warn(diagnose(codes::not_in_part, name.span, error.what()), sink);
    }
  }
  for (const std::string& name : added) {
    if (std::ranges::count(given.without, name) == 0) {
      given.without.push_back(name);
    }
  }
  return given;
}

PlanFile::PlanFile(const std::string& path, const PartFile& part, const FileReader* version)
    : part_{part}, bytes_{read_file(path, max_source_bytes, version).bytes},
      message_{part.new_message()},
      file_{part.compilation().sources.add(display_name(path), bytes_, message_.diagnostics)},
      tree_{syntax::parse_plan(file_, message_.diagnostics)} {}

std::optional<Model> PlanFile::model(Selection given) {
  DiagnosticSink& sink = message_.diagnostics;
  if (sink.has_errors()) {
    return std::nullopt;
  }
  lot_ = given.lot = given.lot ? given.lot : plans::lot_of(tree_);
  if (!part_.is_compiled()) {
    const auto selection = selection_of(tree_, part_.compilation().part, given, sink);
    return selection ? std::optional{part_.model(*selection)} : std::nullopt;
  }
  Model model = part_.model(given);
  if (tree_.scenario && tree_.scenario->text != model.scenario) {
    sink.report(codes::not_in_part, tree_.scenario->span,
                fmt::format("the model was not compiled for scenario '{}'", tree_.scenario->text))
        .with_help("compile the part with that --scenario, or else change or remove this line");
    return std::nullopt;
  }
  for (const syntax::Name& name : tree_.unavailable) {
    if (sink.full() || std::ranges::count(model.without, name.text) != 0) {
      continue;
    }
    if (std::ranges::count(model.machines, name.text, &Machine::name) == 0 &&
        std::ranges::count(model.tools, name.text, &Tool::name) == 0) {
      // Unlike a part, a model cannot tell a group from a machine that is gone.
      sink.report(codes::not_in_part, name.span,
                  "the model has no machine or tool " + in_quotes(name.text))
          .with_help("a compiled model has no groups: list the members here, or compile the part "
                     "with this name in --without");
    } else {
      model = without(std::move(model), std::string{name.text});
    }
  }
  return sink.has_errors() ? std::nullopt : std::optional{std::move(model)};
}

Verdict PlanFile::verify(const Selection& given) {
  DiagnosticSink& sink = message_.diagnostics;
  if (std::optional<Model> found = model(given)) {
    bound_ = plans::bind(tree_, *found);
    Evaluation evaluation =
        plans::check_plan(tree_, bound_, *found, part_.compilation(), sink, given.lot);
    return {std::move(*found), bound_.plan, std::move(evaluation)};
  }
  Verdict verdict;
  for (const Diagnostic& diagnostic : sink.diagnostics()) {
    if (diagnostic.severity == Severity::error) {
      verdict.evaluation.faults.push_back({.message = diagnostic.message});
    }
  }
  return verdict;
}

std::vector<Search> PlanFile::resume(const Scope& scope) {
  fail_on_errors(message_);
  std::vector<Search> searches;
  if (scope.all_scenarios) {
    searches = searches_for(part_, scope);
  } else if (std::optional<Model> found = model(scope.selection)) {
    searches.push_back({{std::move(*found)}});
  }
  fail_on_errors(message_);
  bound_ = plans::bind(tree_, searches.front().model); // Every scenario has the same names.
  for (const Diagnostic& unknown : bound_.unknown_names) {
    warn(unknown, message_.diagnostics);
  }
  for (Search& search : searches) {
    search.start = plans::salvage(bound_, search.model);
  }
  return searches;
}

std::string PlanFile::rewritten(const report::Solved& solved) const {
  const auto& [model, result] = solved;
  if (bound_.unknown_names.empty() && bound_.plan == result.plan &&
      is_written_for(tree_, model, lot_)) {
    if (std::optional<std::string> bytes = plans::with_cost(bytes_, file_, tree_, result.cost())) {
      return std::move(*bytes);
    }
  }
  return plans::with_comments_of(file_, tree_, model, plans::plan_file(model, result, lot_));
}

} // namespace ppl::jobs

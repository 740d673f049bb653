#include "lsp/hints.hpp"

#include "jobs/solve.hpp"
#include "report/escape.hpp"
#include "report/wording.hpp"
#include "support/os/paths.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::lsp {
namespace {

bool is_a_part(const View& view) {
  return !view.unit.plan && !view.part().is_library();
}

bool is_ready(const LivePlan* plan, Round round) {
  return plan != nullptr && (plan->next > round || jobs::is_proved(plan->result));
}

class Hinter {
public:
  Hinter(const View& view, const LivePlan& plan) : view_{view}, model_{plan.model} {
    std::set<RouteId> taken;
    for (const report::SheetSetup& setup : report::setups_of(model_, plan.result.plan)) {
      for (const report::SheetStep& step : setup.steps) {
        add_step(setup, step);
        if (step.operation->route) {
          taken.insert(*step.operation->route);
        }
      }
    }
    const frontend::Part& part = view.part();
    for (const RouteId id : model_.routes.ids()) {
      const frontend::RouteDecl& route = part.routes[id];
      const Span feature = part.features[route.feature].span;
      if (!taken.contains(id)) {
        const bool in_place = feature.contains(route.span);
        add(in_place ? route.span : feature,
            in_place ? "not taken" : fmt::format("route {} not taken", route.name));
      }
    }
    for (const auto& [statement, numbers] : numbers_) {
      add(statement, (numbers.size() == 1 ? "step " : "steps ") + report::number_ranges(numbers));
    }
  }

  /// Each goes at the end of its statement's first line, where it moves no text as it comes and
  /// goes.
  [[nodiscard]] std::vector<Hint> within(Range range) const {
    const SourceFile& file = view_.file;
    std::vector<Hint> found;
    for (const auto& [statement, label] : labels_) {
      const Span line{file.id(), statement.begin,
                      std::min(statement.end, file.line(file.line_of(statement.begin)).end)};
      const Position end = range_of(file, line).end;
      if (range.start.line <= end.line && end.line <= range.end.line) {
        found.push_back({end, label.text + (label.left_out > 0
                                                ? fmt::format(" and {} more steps", label.left_out)
                                                : "")});
      }
    }
    return found;
  }

private:
  struct Label {
    std::string text;
    std::size_t setup = 0; ///< That it names last.
    std::size_t steps = 0;
    std::size_t left_out = 0;
  };

  void add(Span statement, const std::string& phrase) {
    if (statement.file == view_.file.id()) {
      std::string& text = labels_[statement].text;
      text += (text.empty() ? "" : "; ") + phrase;
    }
  }

  /// A template's operation is written once for all its uses, so the feature's line tells of it.
  void add_step(const report::SheetSetup& setup, const report::SheetStep& step) {
    constexpr std::size_t most_steps = 8;
    const frontend::OperationDecl& operation = view_.part().operations[step.id];
    const bool is_shared = operation.is_from_template;
    const Span statement =
        is_shared ? view_.part().features[operation.feature].span : operation.span;
    if (is_shared) {
      numbers_[operation.span].push_back(step.number);
    }
    if (statement.file != view_.file.id()) {
      const auto [known, is_new] = imports_.try_emplace(statement.file);
      known->second = is_new ? import_leading_to(view_.unit, statement.file) : known->second;
      numbers_[known->second].push_back(step.number);
      return;
    }
    Label& label = labels_[statement];
    if (++label.steps > most_steps) {
      ++label.left_out;
      return;
    }
    if (std::exchange(label.setup, setup.number) == setup.number) {
      label.text += ',';
    } else {
      const std::string held = report::clamping_name(model_, setup);
      add(statement,
          fmt::format("setup {} on {}{}{}:", setup.number, model_.machines[setup.machine].name,
                      held.empty() ? "" : " ", held));
    }
    const Tool& tool = model_.tools[step.mode->tool];
    label.text += fmt::format(" step {}", step.number);
    label.text += is_shared ? fmt::format(" {}", operation.short_name) : "";
    label.text += operation.count > 1 ? fmt::format(" ×{}", operation.count) : "";
    label.text += tool.is_none ? "" : " with " + tool.name;
  }

  const View& view_;
  const Model& model_;
  std::map<Span, Label> labels_;
  std::map<Span, std::vector<std::size_t>> numbers_; ///< For templates' operations, and imports.
  std::map<FileId, Span> imports_;
};

} // namespace

std::optional<std::vector<Hint>> hints(const View& view, Range range, Planner& planner,
                                       Round round) {
  if (!is_a_part(view) || view.unit.diagnostics().has_errors()) {
    return std::vector<Hint>{};
  }
  const LivePlan* plan = planner.want(view.unit, "");
  if (!is_ready(plan, round)) {
    return std::nullopt;
  }
  return plan->result.has_plan() ? Hinter{view, *plan}.within(range) : std::vector<Hint>{};
}

std::optional<std::vector<Lens>> lenses(const View& view, Planner& planner, Round round) {
  constexpr std::size_t most_scenarios = 16;
  std::vector<Lens> found;
  if (!is_a_part(view)) {
    return found;
  }
  const bool is_imported = view.file.id() != view.unit.root();
  const std::string whose = is_imported ? os::name_of(view.unit.path) + ": " : "";
  bool all_ready = true;
  const auto add = [&](Span place, std::string_view scenario) {
    const Range range = range_of(view.file, {place.file, place.begin, place.begin});
    // The lens stays through an error, so that the text below it does not jump.
    if (view.unit.diagnostics().has_errors()) {
      found.push_back({range, report::printable(whose) + "Not planned: the part has errors"});
      return;
    }
    const LivePlan* plan = planner.want(view.unit, scenario);
    all_ready = all_ready && is_ready(plan, scenario.empty() ? round : Round::quick);
    if (all_ready) {
      found.push_back({range, report::printable(whose + plan->verdict)});
      if (!plan->comparison.empty()) {
        found.push_back({range, report::printable(plan->comparison)});
      }
    }
  };
  const Span title = view.part().title_span;
  add(title.file == view.file.id() ? title : Span{view.file.id()}, "");
  std::size_t scenarios = 0;
  for (const frontend::ScenarioDecl& scenario : view.part().scenarios) {
    if (scenario.span.file == view.file.id() && ++scenarios <= most_scenarios) {
      add(scenario.span, scenario.name);
    }
  }
  return all_ready ? std::optional{found} : std::nullopt;
}

} // namespace ppl::lsp

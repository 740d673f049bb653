#include "report/wording.hpp"

#include "report/escape.hpp"
#include "support/text.hpp"
#include "support/unreachable.hpp"

#include <fmt/format.h>

#include <cmath>

namespace ppl::report {
namespace {

std::string feature_of(const Model& model, const Operation& operation) {
  const Feature& feature = model.features[operation.feature];
  std::string text = feature.name == operation.name ? "" : described(feature);
  if (operation.route) {
    text += ", route " + model.routes[*operation.route].name;
  }
  return text;
}

} // namespace

std::string scenario_label(const std::optional<std::string>& scenario) {
  return scenario.value_or("(base)");
}

std::string conditions(const Model& model) {
  std::string text = model.scenario ? "Scenario " + *model.scenario : "";
  if (!model.without.empty()) {
    text += (text.empty() ? "Without " : ", without ") + joined(model.without);
  }
  return text;
}

std::string gap(const Result& result) {
  if (result.cost() <= result.bound) {
    return "0%";
  }
  const double tenths = 1000.0 * static_cast<double>((result.cost() - result.bound).micros()) /
                        static_cast<double>(result.cost().micros());
  return fmt::format("{:.1f}%", std::ceil(tenths) / 10);
}

std::string proof(const Result& result) {
  switch (result.status) {
  case Status::optimal:
    return "no plan is cheaper";
  case Status::feasible:
    return fmt::format("no plan costs less than {}, a gap of {}", to_string(result.bound),
                       gap(result));
  case Status::infeasible:
    return "no plan keeps every rule";
  case Status::unknown:
    return "the search ended before it found a plan";
  }
  unreachable("a status has no proof");
}

std::string verdict(const Result& result) {
  return fmt::format("{}, {}: {}",
                     result.has_plan() ? "Cost " + to_string(result.cost()) : "No plan",
                     to_string(result.status), proof(result));
}

std::string title_lines(const Model& model) {
  const std::string line = conditions(model);
  return printable(model.part) + '\n' + (line.empty() ? "" : printable(line) + '\n');
}

std::string clamping(const Model& model, const SheetSetup& setup) {
  const std::string& name = model.setups[setup.setup].name;
  const bool is_direction = name == model.directions[setup.steps.front().mode->direction].name;
  return (is_direction ? "from " : "fixture ") + name;
}

Grid step_grid(const Model& model, std::span<const SheetSetup> setups) {
  bool timed = false;
  bool fixtures = false;
  for (const SheetSetup& setup : setups) {
    timed = timed || setup.time != Minutes{};
    for (const SheetStep& step : setup.steps) {
      fixtures =
          fixtures || model.directions[step.mode->direction].name != model.setups[setup.setup].name;
    }
  }
  Grid grid{{{"Step", Align::right},
             {"Operation"},
             {"Description"},
             {"Feature"},
             {"Tool"},
             {"From"},
             {"Minutes", Align::right}}};
  for (const SheetSetup& setup : setups) {
    for (const SheetStep& step : setup.steps) {
      grid.rows.push_back({std::to_string(step.number), step.operation->name,
                           step.operation->description, feature_of(model, *step.operation),
                           described(model.tools[step.mode->tool]),
                           fixtures ? model.directions[step.mode->direction].name : "",
                           timed ? to_string(step.mode->time) : ""});
    }
  }
  grid.drop_empty_columns();
  return grid;
}

Grid violation_grid(const Model& model, const Evaluation& evaluation) {
  Grid grid{{{"Broken soft rule"}, {"Penalty", Align::right}, {"Reason"}}};
  for (const SoftPairId id : evaluation.violations) {
    const SoftPair& pair = model.soft_pairs[id];
    grid.rows.push_back(
        {pair.before.name + " -> " + pair.after.name, to_string(pair.penalty), pair.because});
  }
  grid.drop_empty_columns();
  return grid;
}

} // namespace ppl::report

#include "report/escape.hpp"
#include "report/result.hpp"
#include "report/wording.hpp"

#include <fmt/format.h>

namespace ppl::report {
namespace {

std::string setup_blocks(const Model& model, const std::vector<SheetSetup>& setups) {
  const std::vector<std::string> lines = text_lines(step_grid(model, setups));
  std::string text;
  for (const SheetSetup& setup : setups) {
    text += fmt::format("\nSetup {}: {}, {}", setup.number,
                        printable(described(model.machines[setup.machine])),
                        printable(clamping(model, setup)));
    if (setup.time != Minutes{}) {
      text += fmt::format(", {} min", to_string(setup.time));
    }
    text += "\n  " + lines.front() + '\n';
    for (const SheetStep& step : setup.steps) {
      text += "  " + lines[step.number] + '\n';
    }
  }
  if (const Minutes time = total_time(setups); time != Minutes{}) {
    text += fmt::format("\nOperations take {} min in all.\n", to_string(time));
  }
  return text;
}

} // namespace

std::string cost_sheet(const Model& model, const Evaluation& evaluation) {
  Grid costs{{{"Term"}, {"Count", Align::right}, {"Cost", Align::right}}};
  for (const CostTerm& term : cost_terms) {
    costs.rows.push_back({std::string{term.title},
                          term.count ? std::to_string(evaluation.counts.*term.count) : "",
                          to_string(evaluation.breakdown.*term.cost)});
  }
  costs.rows.push_back({"Total", "", to_string(evaluation.cost())});
  std::string text = to_text(costs);
  if (!evaluation.violations.empty()) {
    text += '\n' + to_text(violation_grid(model, evaluation));
  }
  return text;
}

std::string routing_sheet(const Model& model, const Result& result) {
  std::string heading = title_lines(model) + verdict(result) + '\n';
  if (!result.has_plan()) {
    return heading;
  }
  return heading + setup_blocks(model, setups_of(model, result.plan)) + '\n' +
         cost_sheet(model, result.evaluation);
}

} // namespace ppl::report

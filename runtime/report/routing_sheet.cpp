#include "report/escape.hpp"
#include "report/money.hpp"
#include "report/remarks.hpp"
#include "report/result.hpp"
#include "report/wording.hpp"

#include <fmt/format.h>

namespace ppl::report {
namespace {

std::string remark_lines(const std::vector<Remark>& remarks, std::string_view lead) {
  std::string text;
  for (const Remark& remark : remarks) {
    text += fmt::format("{}{}{}{}\n", lead, printable(remark.label),
                        remark.text.empty() ? "" : ": ", printable(remark.text));
  }
  return text;
}

/// Whether there is more to say of time than the minutes of one piece's operations.
bool has_shop_times(const Model& model, const ShopTimes& times) {
  return times.lead(model.lot) != times.cutting;
}

std::string total_time_lines(const Model& model, const ShopTimes& times) {
  if (!has_shop_times(model, times)) {
    return times.cutting == Minutes{}
               ? ""
               : fmt::format("\nOperations take {} min in all.\n", to_string(times.cutting));
  }
  return fmt::format("\nIn all: {}.\nThe lot takes {} of work, and its lead time is {}.\n",
                     times_phrase(times), working_time(times.work(model.lot)),
                     elapsed_time(times.lead(model.lot)));
}

std::string setup_blocks(const Model& model, const std::vector<SheetSetup>& setups) {
  const ShopTimes total = total_times(setups);
  const bool shop_times = has_shop_times(model, total);
  const std::vector<std::string> lines = text_lines(
      step_grid(model, setups, shop_times ? StepTimes::with_units : StepTimes::exact_minutes));
  const PlanRemarks remarks = remarks_on(model, setups);
  std::string text;
  for (const SheetSetup& setup : setups) {
    text += fmt::format("\nSetup {}: {}", setup.number, printable(setup_title(model, setup)));
    if (const std::string times = times_phrase(setup.times); !times.empty()) {
      text += shop_times ? "\n  Times: " + times
                         : fmt::format(", {} min", to_string(setup.times.cutting));
    }
    text += "\n  " + lines.front() + '\n';
    for (const SheetStep& step : setup.steps) {
      text += "  " + lines[step.number] + '\n';
      text += remark_lines(remarks.steps[step.number - 1], "          ");
    }
    text += remark_lines(remarks.setups[setup.number - 1], "  * ");
    for (const ToolUse& use : tools_of(model, setup)) {
      text += remark_lines(listed(use.tool->remarks, "tool " + use.tool->name), "  * ");
    }
  }
  return text + total_time_lines(model, total);
}

} // namespace

std::string cost_sheet(const Model& model, const Evaluation& evaluation) {
  std::string text = to_text(cost_grid(model, evaluation));
  if (!evaluation.violations.empty()) {
    text += '\n' + to_text(violation_grid(model, evaluation));
  }
  return text;
}

std::string routing_sheet(const Model& model, const Result& result) {
  std::string heading = title_lines(model) + remark_lines(listed(model.remarks), "") +
                        printable(verdict(model, result)) + '\n';
  if (!result.has_plan()) {
    return heading;
  }
  return heading + setup_blocks(model, setups_of(model, result.plan)) + '\n' +
         cost_sheet(model, result.evaluation);
}

} // namespace ppl::report

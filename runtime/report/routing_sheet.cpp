#include "report/escape.hpp"
#include "report/money.hpp"
#include "report/remarks.hpp"
#include "report/result.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::report {
namespace {

constexpr std::size_t sheet_width = 100;

/// A long remark breaks before its text or between sentences, and only then between words.
std::string remark_lines(const std::vector<Remark>& remarks, std::string_view lead) {
  std::string text;
  for (const Remark& remark : remarks) {
    const std::string words = printable(remark.text);
    std::string block =
        wrapped(printable(remark.label) + (words.empty() ? "" : ":"), sheet_width, lead.size());
    for (std::size_t at = 0, end = 0; at < words.size(); at = end + 2) {
      end = std::min(words.find(". ", at), words.size());
      const std::string sentence = words.substr(at, end + 1 - at);
      const std::string last_line = block.substr(block.rfind('\n', block.size() - 2) + 1);
      if (last_line.size() + sentence.size() <= sheet_width) {
        block.insert(block.size() - 1, ' ' + sentence);
      } else {
        block += wrapped(sentence, sheet_width, lead.size());
      }
    }
    text += block.replace(0, lead.size(), lead);
  }
  return text;
}

std::string indented(std::string_view row) {
  return fmt::format("  {}\n", substituted(row, {{'\n', "\n  "}}));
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
  const StepTimes style = shop_times ? StepTimes::with_units : StepTimes::exact_minutes;
  // The setups share their columns if there is room. If not, each has only those that it needs.
  std::vector<std::string> lines = text_lines(step_grid(model, setups, style));
  const bool is_shared = std::ranges::all_of(
      lines, [](const std::string& line) { return display_width(line) + 2 <= sheet_width; });
  const PlanRemarks remarks = remarks_on(model, setups);
  std::string text;
  for (const SheetSetup& setup : setups) {
    text += fmt::format("\nSetup {}: {}", setup.number, printable(setup_title(model, setup)));
    if (const std::string times = times_phrase(setup.times); !times.empty()) {
      text += shop_times ? "\n  Times: " + times
                         : fmt::format(", {} min", to_string(setup.times.cutting));
    }
    if (!is_shared) {
      lines =
          text_lines(step_grid(model, {&setup, 1}, style, StepColumns::narrow), sheet_width - 2);
    }
    const std::size_t earlier = is_shared ? 0 : setup.steps.front().number - 1;
    text += '\n' + indented(lines.front());
    for (const SheetStep& step : setup.steps) {
      text += indented(lines[step.number - earlier]);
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

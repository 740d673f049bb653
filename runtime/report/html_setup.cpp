// A setup sheet, in the order of the work: what to know, the tools to load, and the steps.
#include "report/escape.hpp"
#include "report/graph.hpp"
#include "report/html_sections.hpp"
#include "report/money.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

namespace ppl::report {
namespace {

/// A sheet of more lines may run over a page's end. Moving it whole would leave too large a gap.
constexpr std::size_t most_unbroken_lines = 14;

std::string tool_table(std::span<const ToolUse> uses) {
  Grid grid{{{"Tool"}, {"Description"}, {"Details"}, {"Steps"}, {"Time", Align::right}}};
  for (const ToolUse& use : uses) {
    std::vector<std::string> details;
    for (const Remark& remark : listed(use.tool->remarks)) {
      details.push_back(remark.label + ": " + remark.text);
    }
    grid.rows.push_back({use.tool->name, use.tool->description, joined(details, "; "),
                         number_ranges(use.steps),
                         use.time == Minutes{} ? "" : working_time(use.time)});
  }
  grid.drop_empty_columns();
  return to_html(grid);
}

/// A long list of plain tools stands in two halves, side by side.
std::string tool_list(std::span<const ToolUse> uses) {
  constexpr std::size_t most_in_one_column = 4;
  bool halved = uses.size() > most_in_one_column;
  for (const ToolUse& use : uses) {
    halved = halved && use.tool->remarks == Remarks{};
  }
  const std::size_t half = (uses.size() + 1) / 2;
  return uses.empty()
             ? ""
             : fmt::format("<div class=\"tools\">{}</div>\n",
                           halved ? tool_table(uses.first(half)) + tool_table(uses.subspan(half))
                                  : tool_table(uses));
}

/// Each step is a group of rows, so that no page ends between it and its remarks.
std::string step_table(const Model& model, const SheetSetup& setup, const PlanRemarks& remarks) {
  const Grid grid = step_grid(model, {&setup, 1}, StepTimes::with_units);
  std::string html = "<table class=\"steps\"><thead><tr>" + html_cells(grid, grid.titles(), "th") +
                     "</tr></thead>\n";
  for (std::size_t index = 0; index < setup.steps.size(); ++index) {
    html += "<tbody><tr>" + html_cells(grid, grid.rows[index], "td") + "</tr>";
    if (const auto& beside = remarks.steps[setup.steps[index].number - 1]; !beside.empty()) {
      html += fmt::format(R"(<tr class="beside"><td></td><td colspan="{}">{}</td></tr>)",
                          grid.columns.size() - 1, remarks_html(beside));
    }
    html += "</tbody>\n";
  }
  return html + "</table>\n";
}

} // namespace

std::string remarks_html(const std::vector<Remark>& remarks) {
  std::string html;
  for (const auto& [label, text, warning] : remarks) {
    html += fmt::format("<li{}><span>{}{}</span> {}</li>\n", warning ? R"( class="warning")" : "",
                        escape_html(label), text.empty() ? "" : ":", escape_html(text));
  }
  return html.empty() ? "" : "<ul class=\"remarks\">\n" + html + "</ul>\n";
}

std::string sequence_badge(const SheetSetup& setup) {
  return fmt::format(R"(<b class="badge" style="background:{}">{}</b>)", setup_color(setup.number),
                     setup.sequence());
}

std::string step_span(const SheetSetup& setup) {
  const std::size_t first = setup.steps.front().number;
  return setup.steps.size() == 1 ? fmt::format("step {}", first)
                                 : fmt::format("steps {}-{}", first, setup.steps.back().number);
}

std::string setup_html(const Model& model, const SheetSetup& setup, const PlanRemarks& remarks,
                       std::string_view id) {
  const std::vector<ToolUse> tools = tools_of(model, setup);
  const std::vector<Remark>& own = remarks.setups[setup.number - 1];
  std::size_t lines = own.size() + tools.size();
  for (const SheetStep& step : setup.steps) {
    lines += 1 + remarks.steps[step.number - 1].size();
  }
  const std::string times = times_phrase(setup.times);
  return fmt::format(
      R"(<section class="sheet{0}" id="{1}-setup-{2}">
<header><div>{3}<div><h2>Setup {2} of {4}: {5}</h2><p class="sub">{6}{7}</p></div></div></header>
<div class="work">{8}{9}<div class="wide">{10}</div></div>
</section>
)",
      lines <= most_unbroken_lines ? " short" : "", id, setup.number, sequence_badge(setup),
      remarks.setups.size(), escape_html(setup_title(model, setup)), capitalized(step_span(setup)),
      times.empty() ? "" : " · " + capitalized(times), remarks_html(own), tool_list(tools),
      step_table(model, setup, remarks));
}

} // namespace ppl::report

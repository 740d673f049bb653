#include "report/escape.hpp"
#include "report/graph.hpp"
#include "report/html_sections.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::report {
namespace {

std::string section(std::string_view kind, std::string_view title, std::string_view content) {
  return fmt::format("<section class=\"{}\">\n<h2>{}</h2>\n{}</section>\n", kind, title, content);
}

std::string card(std::string_view figure, std::string_view caption, std::string_view kind = "") {
  return fmt::format("<div class=\"card {}\"><b>{}</b><span>{}</span></div>\n", kind, figure,
                     caption);
}

std::string cards(const Result& result, const std::vector<SheetSetup>& setups) {
  const std::string_view status = to_string(result.status);
  std::string html = result.has_plan() ? card(to_string(result.cost()), "total cost", "cost") : "";
  html +=
      card(status, (result.status == Status::optimal ? "proved: " : "") + proof(result), status);
  if (result.has_plan()) {
    const auto tally = [&](std::size_t count, const std::string& noun) {
      html += card(std::to_string(count), count == 1 ? noun : noun + "s");
    };
    tally(result.plan.steps.size(), "step");
    tally(result.evaluation.counts.setups, "setup");
    tally(result.evaluation.counts.machine_changes, "machine change");
    tally(result.evaluation.counts.tool_changes, "tool change");
  }
  if (const Minutes time = total_time(setups); time != Minutes{}) {
    html += card(to_string(time), "minutes of operations");
  }
  return "<div class=\"cards\">\n" + html + "</div>\n";
}

std::string breakdown(const Evaluation& evaluation) {
  std::string html =
      R"(<table class="breakdown"><thead><tr><th>Term</th><th class="num">Count</th>)"
      R"(<th class="num">Cost</th><th colspan="2">Share</th></tr></thead>)";
  for (const CostTerm& term : cost_terms) {
    const Cost cost = evaluation.breakdown.*term.cost;
    html += fmt::format(
        R"(<tr><td>{0}</td><td class="num">{1}</td><td class="num">{2}</td><td class="bar">)"
        R"(<i style="width:{3:.1f}%"></i></td><td class="num">{3:.0f}%</td></tr>)"
        "\n",
        term.title, term.count ? std::to_string(evaluation.counts.*term.count) : "",
        to_string(cost),
        cost == Cost{} ? 0.0 : 100 * cost.approximate() / evaluation.cost().approximate());
  }
  return html + fmt::format(R"(<tr class="total"><td>Total</td><td></td><td class="num">{}</td>)"
                            R"(<td colspan="2"></td></tr></table>)"
                            "\n",
                            to_string(evaluation.cost()));
}

std::string broken_rules(const Model& model, const Evaluation& evaluation) {
  if (evaluation.violations.empty()) {
    return model.soft_pairs.empty() ? "<p class=\"sub\">The part has no soft rules.</p>\n"
                                    : "<p class=\"sub\">The plan keeps every soft rule.</p>\n";
  }
  Grid grid = violation_grid(model, evaluation);
  grid.columns.front().title = "Rule";
  return to_html(grid);
}

Grid tool_grid(const Model& model, const SheetSetup& setup) {
  struct Use {
    ToolId tool;
    std::vector<std::string> steps;
    Minutes time;
  };
  std::vector<Use> uses;
  for (const SheetStep& step : setup.steps) {
    auto use = std::ranges::find(uses, step.mode->tool, &Use::tool);
    if (use == uses.end()) {
      use = uses.insert(use, Use{step.mode->tool});
    }
    use->steps.push_back(std::to_string(step.number));
    use->time += step.mode->time;
  }
  Grid grid{{{"Tool"}, {"Description"}, {"Steps"}, {"Minutes", Align::right}}};
  for (const Use& use : uses) {
    if (const Tool& tool = model.tools[use.tool]; !tool.is_none) {
      grid.rows.push_back({tool.name, tool.description, joined(use.steps),
                           setup.time == Minutes{} ? "" : to_string(use.time)});
    }
  }
  grid.drop_empty_columns();
  return grid;
}

std::string setup_sheet(const Model& model, const SheetSetup& setup, std::size_t setups,
                        std::string_view id) {
  const std::string scenario = conditions(model);
  const Grid tools = tool_grid(model, setup);
  return fmt::format(
      R"(<section class="sheet" id="{0}-setup-{1}" style="--setup:{2}">
<header><h2>Setup {1} of {3}: {4}, {5}</h2><p class="sub">{6}{7} · {8}{9}</p></header>
<div class="steps">{10}</div>
<div class="tools"><h3>Tool list</h3>
{11}</div>
<p class="sign print-only"><span>Operator</span><span>Checked by</span><span>Date</span></p>
</section>
)",
      id, setup.number, setup_color(setup.number), setups,
      escape_html(described(model.machines[setup.machine])), escape_html(clamping(model, setup)),
      escape_html(model.part), scenario.empty() ? "" : " · " + escape_html(scenario),
      counted(setup.steps.size(), "step"),
      setup.time == Minutes{} ? "" : " · " + to_string(setup.time) + " min",
      to_html(step_grid(model, {&setup, 1})),
      tools.rows.empty() ? "<p class=\"sub\">No tool is needed.</p>" : to_html(tools));
}

std::string plan_html(const Solved& solved, GraphLayout& layout, std::string_view id) {
  const auto& [model, result] = solved;
  const std::vector<SheetSetup> setups = setups_of(model, result.plan);
  std::string html = cards(result, setups);
  if (result.has_plan()) {
    html += section("flow", "Timeline", timeline_html(model, setups, id));
    html += "<div class=\"pair\">\n" +
            section("costs", "Cost breakdown", breakdown(result.evaluation)) +
            section("broken", "Broken soft rules", broken_rules(model, result.evaluation)) +
            "</div>\n";
  } else if (const auto names = impossible_operations(model); !names.empty()) {
    html += "<p>These operations cannot be made: " + escape_html(some_of(names)) + ".</p>\n";
  }
  html += section("precedence", "Precedence graph", precedence_html(solved, layout, id));
  for (const SheetSetup& setup : setups) {
    html += setup_sheet(model, setup, setups.size(), id);
  }
  return html;
}

std::string page_header(std::string_view kind, const Model& model, const std::string& subtitle) {
  return fmt::format("<header class=\"top\"><p class=\"kind\">{}</p><h1>{}</h1>{}</header>\n", kind,
                     escape_html(model.part),
                     subtitle.empty() ? "" : "<p class=\"sub\">" + escape_html(subtitle) + "</p>");
}

/// A column for each scenario.
std::string scenario_table(std::span<const Solved> scenarios, std::size_t first) {
  std::string html = "<table class=\"scenarios\"><thead><tr><th></th>";
  for (std::size_t index = 0; index < scenarios.size(); ++index) {
    html += fmt::format(R"(<th class="num"><a href="#plan{}">{}</a></th>)", first + index + 1,
                        escape_html(scenario_label(scenarios[index].model.scenario)));
  }
  html += "</tr></thead>\n";
  const auto row = [&](std::string_view title, std::string_view kind, auto figure) {
    html += fmt::format("<tr class=\"{}\"><td>{}</td>", kind, title);
    for (const Solved& solved : scenarios) {
      const bool shown = solved.result.has_plan() || kind == "status";
      html += fmt::format("<td class=\"num\">{}</td>", shown ? figure(solved.result) : "");
    }
    html += "</tr>\n";
  };
  row("Status", "status",
      [](const Result& result) { return std::string{to_string(result.status)}; });
  row("Total cost", "total", [](const Result& result) { return to_string(result.cost()); });
  row("Proved bound", "", [](const Result& result) { return to_string(result.bound); });
  for (const CostTerm& term : cost_terms) {
    row(term.title, "", [&](const Result& result) {
      const Evaluation& evaluation = result.evaluation;
      return (term.count ? fmt::format("<small>{} for</small> ", evaluation.counts.*term.count)
                         : "") +
             to_string(evaluation.breakdown.*term.cost);
    });
  }
  return html + "</table>\n";
}

} // namespace

std::string html_report(std::span<const Solved> scenarios, const GraphLayout& layout) {
  if (scenarios.empty()) {
    return html_page("Process plan", "");
  }
  const Model& part = scenarios.front().model;
  std::string body;
  if (scenarios.size() > 1) {
    constexpr std::size_t most_columns = 6;
    body = page_header("Scenarios side by side", part, conditions(part));
    for (std::size_t first = 0; first < scenarios.size(); first += most_columns) {
      body += scenario_table(
          scenarios.subspan(first, std::min(most_columns, scenarios.size() - first)), first);
    }
  }
  GraphLayout working_layout = layout;
  for (std::size_t index = 0; index < scenarios.size(); ++index) {
    const Solved& solved = scenarios[index];
    const std::string id = fmt::format("plan{}", index + 1);
    body += fmt::format("<article id=\"{}\">\n{}{}</article>\n", id,
                        page_header("Process plan", solved.model, conditions(solved.model)),
                        plan_html(solved, working_layout, id));
  }
  return html_page(part.part + ": process plan", body, report_style());
}

} // namespace ppl::report

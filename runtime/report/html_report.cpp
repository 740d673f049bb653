#include "report/escape.hpp"
#include "report/html_sections.hpp"
#include "report/money.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::report {
namespace {

std::string card(std::string_view figure, std::string_view caption, std::string_view kind = "") {
  return fmt::format("<div class=\"card {}\"><b>{}</b><span>{}</span></div>\n", kind, figure,
                     caption);
}

std::string cards(const Model& model, const Result& result, PlanSource source) {
  const std::string_view status = to_string(result.status);
  const std::string proved = escape_html(proof(CostStyle{model}, result));
  std::string html;
  if (result.has_plan()) {
    if (source == PlanSource::file && result.status != Status::optimal) {
      html = card("As written",
                  result.bound == Cost{} ? "legal, but not proved to be the cheapest" : proved);
    } else {
      html = card(result.status == Status::optimal ? "Proved best" : "Best found", proved, status);
    }
    const auto tally = [&](std::size_t count, const std::string& noun) {
      html += card(std::to_string(count), count == 1 ? noun : noun + "s");
    };
    tally(result.plan.steps.size(), "step");
    tally(result.evaluation.counts.setups, "setup");
    tally(result.evaluation.counts.machine_changes, "machine change");
    tally(result.evaluation.counts.tool_changes, "tool change");
  } else {
    html = card(capitalized(proved), "", status);
  }
  return "<div class=\"cards\">\n" + html + "</div>\n";
}

std::string breakdown(const Model& model, const Evaluation& evaluation) {
  const CostStyle style{model};
  const Grid grid = cost_grid(model, evaluation);
  const std::size_t terms = cost_terms.size() - (style.apart ? 1 : 0);
  std::string html = "<table class=\"breakdown\"><thead><tr>" +
                     html_cells(grid, grid.titles(), "th") +
                     "<th colspan=\"2\">Share</th></tr></thead>\n";
  for (std::size_t index = 0; index < grid.rows.size(); ++index) {
    std::string share = R"(<td colspan="2"></td>)";
    if (index < terms) {
      const Cost cost = evaluation.breakdown.*cost_terms[index].cost;
      share = fmt::format(
          R"(<td class="bar"><i style="width:{0:.1f}%"></i></td><td class="num">{0:.0f}%</td>)",
          cost == Cost{} ? 0.0 : 100 * cost.approximate() / style.price(evaluation).approximate());
    }
    html += fmt::format("<tr{}>{}{}</tr>\n", index == terms ? R"( class="total")" : "",
                        html_cells(grid, grid.rows[index], "td"), share);
  }
  return html + "</table>\n";
}

std::string broken_rules(const Model& model, const Evaluation& evaluation) {
  if (evaluation.violations.empty()) {
    return "<p class=\"sub\">The plan keeps every soft rule.</p>\n";
  }
  Grid grid = violation_grid(model, evaluation);
  grid.columns.front().title = "Rule";
  return to_html(grid);
}

std::string analysis(const Solved& solved, PlanSource source, std::span<const SheetSetup> setups,
                     GraphLayout& layout, std::string_view id) {
  const auto& [model, result] = solved;
  const std::string broken =
      model.soft_pairs.empty()
          ? ""
          : html_section("broken", "Broken soft rules", broken_rules(model, result.evaluation));
  // A short list stays with the costs, so that no page holds it alone.
  const bool is_short = result.evaluation.violations.size() <= 5;
  std::string html =
      fmt::format("<section class=\"analysis\" id=\"{}-analysis\">\n<div class=\"opening\">\n"
                  "<p class=\"kind\">Analysis</p>\n{}{}{}</div>\n{}",
                  id, cards(model, result, source),
                  html_section("costs", "Cost breakdown", breakdown(model, result.evaluation)),
                  is_short ? broken : "", is_short ? "" : broken);
  // On paper, a long timeline would only repeat the sheets.
  constexpr std::size_t most_printed_steps = 30;
  html += html_section(result.plan.steps.size() > most_printed_steps ? "flow screen-only" : "flow",
                       "Timeline", timeline_html(model, setups, id));
  return html +
         html_section("precedence", "Precedence graph", precedence_html(solved, layout, id)) +
         "</section>\n";
}

/// On screen, it stays in view and leads to each part of a long report.
std::string navigation(std::span<const SheetSetup> setups, std::string_view id) {
  std::string html = fmt::format(R"(<nav class="screen-only"><a href="#{}">Router</a>)", id);
  for (const SheetSetup& setup : setups) {
    html +=
        fmt::format(R"(<a href="#{}-setup-{}">{}</a>)", id, setup.number, sequence_badge(setup));
  }
  return html + fmt::format("<a href=\"#{}-analysis\">Analysis</a></nav>\n", id);
}

std::string plan_html(const Solved& solved, PlanSource source, GraphLayout& layout,
                      std::string_view id) {
  const auto& [model, result] = solved;
  if (!result.has_plan()) {
    std::string html = page_header("Process plan", model) + cards(model, result, source);
    if (const auto names = impossible_operations(model); !names.empty()) {
      html += "<p>These operations cannot be done: " + escape_html(some_of(names)) + ".</p>\n";
    }
    return html +
           html_section("precedence", "Precedence graph", precedence_html(solved, layout, id));
  }
  const std::vector<SheetSetup> setups = setups_of(model, result.plan);
  const PlanRemarks remarks = remarks_on(model, setups);
  std::string html = router_html(solved, source, setups, remarks, id) + navigation(setups, id);
  for (const SheetSetup& setup : setups) {
    html += setup_html(model, setup, remarks, id);
  }
  return html + analysis(solved, source, setups, layout, id);
}

/// Enough to put a loose page back with its job.
std::string identity(const Model& model) {
  std::vector<std::string> parts{model.part, conditions(model)};
  constexpr std::size_t most_info = 2;
  for (std::size_t index = 0; index < std::min(most_info, model.remarks.info.size()); ++index) {
    parts.push_back(model.remarks.info[index].key + ' ' + model.remarks.info[index].text);
  }
  parts.push_back(model.lot == Lot{} ? "" : fmt::format("Lot of {}", model.lot.pieces()));
  std::erase(parts, "");
  return joined(parts, " · ");
}

/// For each scenario, what its plan is like: its counts and its times.
Grid plan_facts(std::span<const Solved> scenarios) {
  Grid grid{{{"Steps"},
             {"Setups"},
             {"Machine changes"},
             {"Tool changes"},
             {"Broken soft rules"},
             {"Setup time"},
             {"Run time, each"},
             {"Lead time"}}};
  for (const auto& [model, result] : scenarios) {
    std::vector<std::string>& row = grid.rows.emplace_back();
    if (!result.has_plan()) {
      continue;
    }
    const Counts& counts = result.evaluation.counts;
    for (const std::size_t count : {result.plan.steps.size(), counts.setups, counts.machine_changes,
                                    counts.tool_changes, counts.violations}) {
      row.push_back(std::to_string(count));
    }
    const ShopTimes times = total_times(setups_of(model, result.plan));
    if (const Minutes lead = times.lead(model.lot); lead != Minutes{}) {
      row.insert(row.end(),
                 {working_time(times.setup), working_time(times.run), elapsed_time(lead)});
    }
  }
  grid.drop_empty_columns();
  return grid;
}

/// For each scenario, the lines of its router.
Grid router_lines(std::span<const Solved> scenarios) {
  Grid grid;
  for (const auto& [model, result] : scenarios) {
    std::vector<std::string>& row = grid.rows.emplace_back();
    for (const SheetSetup& setup : setups_of(model, result.has_plan() ? result.plan : Plan{})) {
      const std::string held = clamping_name(model, setup);
      row.push_back(model.machines[setup.machine].name + (held.empty() ? "" : " · " + held));
      if (grid.columns.size() < setup.number) {
        grid.columns.push_back({std::to_string(setup.sequence())});
      }
    }
  }
  return grid;
}

/// Some of the grid's rows, turned into columns under a heading.
std::string turned(std::string_view heading, const Grid& grid, std::size_t first,
                   std::size_t count) {
  std::string html;
  for (std::size_t column = 0; column < grid.columns.size(); ++column) {
    const std::string& title = grid.columns[column].title;
    if (title == "Scenario") {
      continue;
    }
    html +=
        title == "Cost" ? R"(<tr class="total"><td>Total cost</td>)" : "<tr><td>" + title + "</td>";
    for (const std::vector<std::string>& row : std::span{grid.rows}.subspan(first, count)) {
      html += "<td class=\"num\">" + escape_html(column < row.size() ? row[column] : "") + "</td>";
    }
    html += "</tr>\n";
  }
  return html.empty() ? ""
                      : fmt::format("<tr class=\"kind\"><td colspan=\"{}\">{}</td></tr>\n{}",
                                    count + 1, heading, html);
}

/// Each scenario has a column, and links to its report.
std::string scenario_tables(std::span<const Solved> scenarios) {
  constexpr std::size_t most_columns = 6;
  const Grid costs = scenario_grid(scenarios, Reader::person);
  const Grid facts = plan_facts(scenarios);
  const Grid routers = router_lines(scenarios);
  std::string html;
  for (std::size_t first = 0; first < scenarios.size(); first += most_columns) {
    const std::size_t count = std::min(most_columns, scenarios.size() - first);
    html += "<table class=\"scenarios\"><thead><tr><th></th>";
    for (std::size_t index = first; index < first + count; ++index) {
      html += fmt::format(R"(<th class="num"><a href="#plan{}">{}</a></th>)", index + 1,
                          escape_html(costs.rows[index].front()));
    }
    html += "</tr></thead>\n" + turned("Costs", costs, first, count) +
            turned("Plans", facts, first, count) + turned("Routers", routers, first, count) +
            "</table>\n";
  }
  return html;
}

} // namespace

std::string page_header(std::string_view kind, const Model& model) {
  const std::string subtitle = conditions(model);
  return fmt::format("<header class=\"top\"><p class=\"kind\">{}</p><h1>{}</h1>{}</header>\n", kind,
                     escape_html(model.part),
                     subtitle.empty() ? "" : "<p class=\"sub\">" + escape_html(subtitle) + "</p>");
}

std::string html_report(std::span<const Solved> scenarios, const GraphLayout& layout,
                        PlanSource source) {
  if (scenarios.empty()) {
    return html_page("Process plan", "");
  }
  const Model& part = scenarios.front().model;
  std::string body;
  if (scenarios.size() > 1) {
    body = page_header("Scenarios side by side", part) + scenario_tables(scenarios);
  }
  std::string style{report_style()};
  GraphLayout working_layout = layout;
  for (std::size_t index = 0; index < scenarios.size(); ++index) {
    const Solved& solved = scenarios[index];
    const std::string id = fmt::format("plan{}", index + 1);
    style += page_foot(id, identity(solved.model));
    body += fmt::format("<article id=\"{0}\" style=\"page:{0}\">\n{1}</article>\n", id,
                        plan_html(solved, source, working_layout, id));
  }
  return html_page(part.part + ": process plan", body, style);
}

} // namespace ppl::report

#include "report/escape.hpp"
#include "report/graph.hpp"
#include "report/html_sections.hpp"
#include "report/wording.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::report {
namespace {

/// What one lane shows for one step.
struct Cell {
  bool starts = false;  ///< A new run starts here.
  bool changes = false; ///< The plan counts that as a change.
  std::string text;
  std::string tip;
  std::string_view fill;
  std::string link;
};

struct Lane {
  std::string_view name;
  std::string_view title;
  std::vector<Cell> cells;
};

std::vector<Lane> lanes_of(const Model& model, std::span<const SheetSetup> setups,
                           std::string_view id) {
  std::vector<Lane> lanes{
      {"machine", "Machine"}, {"setup", "Setup"}, {"tool", "Tool"}, {"operation", "Step"}};
  const Mode* previous = nullptr;
  for (const SheetSetup& setup : setups) {
    const Machine& machine = model.machines[setup.machine];
    const std::string held = clamping_name(model, setup);
    for (const SheetStep& step : setup.steps) {
      const Tool& tool = model.tools[step.mode->tool];
      const bool first = previous == nullptr;
      const bool moved = !first && previous->machine != setup.machine;
      const bool clamped = &step == &setup.steps.front();
      lanes[0].cells.push_back({first || moved, moved, described(machine), described(machine)});
      lanes[1].cells.push_back(
          {clamped, clamped, fmt::format("{}{}{}", setup.number, held.empty() ? "" : " · ", held),
           fmt::format("Setup {}: {}", setup.number, setup_title(model, setup)),
           setup_color(setup.number), fmt::format("#{}-setup-{}", id, setup.number)});
      lanes[2].cells.push_back({first || moved || previous->tool != step.mode->tool,
                                step.changes_tool, tool.name, described(tool)});
      lanes[3].cells.push_back(
          {true, false, step.operation->name,
           fmt::format("Step {}: {}", step.number, described(*step.operation))});
      previous = step.mode;
    }
  }
  return lanes;
}

/// As many steps as leave room for most names, shared evenly between the bands.
std::size_t steps_in_a_band(const std::vector<Lane>& lanes) {
  constexpr std::size_t band_characters = 144;
  std::vector<std::size_t> widths;
  widths.reserve(lanes[3].cells.size());
  for (std::size_t step = 0; step < lanes[3].cells.size(); ++step) {
    widths.push_back(std::max(display_width(lanes[2].cells[step].text),
                              display_width(lanes[3].cells[step].text)));
  }
  std::ranges::sort(widths);
  const std::size_t most =
      std::clamp<std::size_t>(band_characters / (widths[widths.size() * 9 / 10] + 2), 6, 20);
  const std::size_t bands = (widths.size() + most - 1) / most;
  return (widths.size() + bands - 1) / bands;
}

std::string cell_html(const Cell& cell, std::size_t span) {
  const std::string text = escape_html(cell.text);
  return fmt::format(
      R"(<td colspan="{}"{}{} title="{}">{}</td>)", span, cell.changes ? R"( class="change")" : "",
      cell.fill.empty() ? "" : fmt::format(R"( style="background:{}")", cell.fill),
      escape_html(cell.tip),
      cell.link.empty() ? text : fmt::format(R"(<a href="{}">{}</a>)", cell.link, text));
}

std::string lane_html(const Lane& lane, std::size_t begin, std::size_t end) {
  std::string html = fmt::format(R"(<tr class="{}"><th>{}</th>)", lane.name, lane.title);
  for (std::size_t first = begin; first < end;) {
    std::size_t last = first + 1;
    while (last < end && !lane.cells[last].starts) {
      ++last;
    }
    html += cell_html(lane.cells[first], last - first);
    first = last;
  }
  return html + "</tr>\n";
}

} // namespace

std::string timeline_html(const Model& model, std::span<const SheetSetup> setups,
                          std::string_view id) {
  if (setups.empty()) {
    return "";
  }
  const std::vector<Lane> lanes = lanes_of(model, setups, id);
  const std::size_t steps = lanes.front().cells.size();
  const std::size_t width = steps_in_a_band(lanes);
  std::string html;
  for (std::size_t begin = 0; begin < steps; begin += width) {
    const std::size_t end = std::min(steps, begin + width);
    html += R"(<table class="timeline"><tr class="numbers"><th></th>)";
    for (std::size_t step = begin; step < begin + width; ++step) {
      html += fmt::format("<td>{}</td>", step < end ? std::to_string(step + 1) : "");
    }
    html += "</tr>\n";
    for (const Lane& lane : lanes) {
      html += lane_html(lane, begin, end);
    }
    html += "</table>\n";
  }
  return html +
         "<p class=\"legend\"><i class=\"tick\"></i>A change of machine, setup or tool</p>\n";
}

} // namespace ppl::report

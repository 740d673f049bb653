#include "report/escape.hpp"
#include "report/graph.hpp"
#include "report/html_sections.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace ppl::report {
namespace {

/// Nodes and edges together. A larger picture is slow to lay out, and no use to a reader.
constexpr std::size_t largest_picture = 1500;

/// On screen, a taller picture scrolls.
constexpr double frame_height = 740;

/// The room on A4 and Letter, in CSS pixels, and how far text can shrink and still be read.
constexpr double page_width = 680;
constexpr double page_height = 565; // A taller picture would leave a gap before it.
constexpr double smallest_printed_scale = 0.55;

struct Picture {
  double width = 0;
  double height = 0;
  std::string_view content; ///< What follows the opening tag.
};

std::optional<Picture> read_svg(std::string_view svg) {
  constexpr std::string_view attribute = "viewBox=\"";
  const std::size_t box = svg.find(attribute, svg.find("<svg"));
  const std::size_t tag_end = svg.find('>', box);
  if (tag_end == std::string_view::npos) {
    return std::nullopt;
  }
  std::array<double, 4> numbers{};
  std::size_t at = box + attribute.size();
  for (double& number : numbers) {
    const std::size_t end = svg.find_first_of(" \"", at);
    const auto parsed = end < tag_end ? parse_double(svg.substr(at, end - at)) : std::nullopt;
    if (!parsed) {
      return std::nullopt;
    }
    number = *parsed;
    at = end + 1;
  }
  return Picture{numbers[2], numbers[3], svg.substr(tag_end + 1)};
}

std::string legend_html(const Drawing& drawing) {
  std::string html = "<p class=\"legend\">";
  for (const auto& [sample, color, meaning] : legend_of(drawing)) {
    html += fmt::format(R"(<span><b style="color:{}">{}</b> {}</span> )", color, sample, meaning);
  }
  return html + "<span>Implied rules are left out.</span></p>\n";
}

std::string order_table(const Model& model, const Drawing& drawing) {
  Grid grid{{{"Operation"},
             {"Must come after"},
             {"Should come after"},
             {"Same setup as"},
             {"Needed by"},
             {"Ends the use of"}}};
  std::vector<std::array<std::vector<std::string>, 5>> related(model.operations.size());
  for (const Edge& edge : drawing.edges) {
    // A fixture has no row, so what it needs is told of the operation.
    const auto [row, other] = edge.kind == EdgeKind::needs ? std::pair{edge.from, edge.to}
                                                           : std::pair{edge.to, edge.from};
    auto& [hard, soft, same, needs, until] = related[row];
    const Node& node = drawing.nodes[other];
    const std::string name = node.is_fixture ? joined(node.lines, " ") : node.lines.front();
    switch (edge.kind) {
    case EdgeKind::hard:
    case EdgeKind::cycle:
      hard.push_back(name);
      break;
    case EdgeKind::soft:
      soft.push_back(name);
      break;
    case EdgeKind::broken_soft:
      soft.push_back(name + " (broken)");
      break;
    case EdgeKind::same_setup:
      same.push_back(name);
      break;
    case EdgeKind::needs:
      needs.push_back(name);
      break;
    case EdgeKind::until:
      until.push_back(name);
      break;
    }
  }
  for (const OperationId id : model.operations.ids()) {
    std::vector<std::string> row{model.operations[id].name};
    bool is_ruled = false;
    for (const std::vector<std::string>& names : related[id.index()]) {
      row.push_back(some_of(names));
      is_ruled = is_ruled || !names.empty();
    }
    if (is_ruled) {
      grid.rows.push_back(std::move(row));
    }
  }
  grid.drop_empty_columns();
  if (grid.rows.empty()) {
    return "<p>No rule orders the operations.</p>\n";
  }
  // One that would not fit a page is not printed: the sheets have what the shop needs of it.
  constexpr std::size_t rows_on_a_page = 50;
  return fmt::format("<div class=\"order{}\">{}</div>\n",
                     grid.rows.size() > rows_on_a_page ? " long" : "", to_html(grid));
}

std::string picture_html(const Picture& picture, const std::string& legend,
                         const std::string& table) {
  const bool printable_size =
      std::min(page_width / picture.width, page_height / picture.height) >= smallest_printed_scale;
  const std::string figure = fmt::format(
      R"(<figure class="graph{0}"><div class="scroll"><svg role="img" aria-label="Precedence graph" )"
      R"(viewBox="0 0 {1} {2}" style="max-width:{3:.0f}px;min-width:{4:.0f}px">{5}</div>{6}</figure>)",
      printable_size ? "" : " screen-only", picture.width, picture.height,
      picture.width * std::clamp(frame_height / picture.height, 0.9, 1.2), picture.width * 0.9,
      picture.content, legend);
  return printable_size ? figure : figure + table;
}

std::string remark(std::string_view text) {
  return fmt::format("<p class=\"sub\">{}</p>\n", escape_html(text));
}

} // namespace

std::string precedence_html(const Solved& solved, GraphLayout& layout, std::string_view id) {
  Drawing drawing;
  try {
    drawing =
        draw(solved.model, {.plan = solved.result.has_plan() ? &solved.result.plan : nullptr});
  } catch (const ModelError& error) {
    return remark(std::string{"There is no picture: "} + error.what() + ".");
  }
  const std::string table = order_table(solved.model, drawing);
  if (drawing.nodes.size() + drawing.edges.size() > largest_picture) {
    return remark("The graph is too large to draw here, so it is listed.") + table;
  }
  const std::string svg =
      layout ? layout(to_bare_dot(drawing, std::string{id} + "-graph")).value_or("") : "";
  if (const std::optional<Picture> picture = read_svg(svg)) {
    return picture_html(*picture, legend_html(drawing), table);
  }
  layout = nullptr;
  return remark(
             "Graphviz is not installed, or could not draw the graph in time, so it is listed.") +
         table;
}

} // namespace ppl::report

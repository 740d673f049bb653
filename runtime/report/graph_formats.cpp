#include "report/escape.hpp"
#include "report/graph.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "support/unreachable.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::report {
namespace {

constexpr std::string_view graph_ink = "#4a5563";
constexpr std::string_view fixture_ink = "#0b7a6b";

struct EdgeLook {
  LegendEntry legend;
  std::string_view dot;
  std::string_view mermaid_arrow;
};

// Each differs from the others in more than colour, for a black-and-white printer.
EdgeLook look_of(EdgeKind kind) {
  switch (kind) {
  case EdgeKind::hard:
    return {{"──►", graph_ink, "must come before"}, "", "-->"};
  case EdgeKind::cycle:
    return {{"━━►", "red", "in a cycle of hard rules"}, "penwidth=2", "==>"};
  case EdgeKind::soft:
    return {
        {"- - ►", "#1f6fb2", "should come before, or pay this penalty"}, "style=dashed", "-.->"};
  case EdgeKind::broken_soft:
    return {{"▬ ▬ ►", "#d9480f", "soft rule that the plan breaks"},
            "style=dashed, penwidth=2.5",
            "-.->"};
  case EdgeKind::same_setup:
    return {{"• • • •", "#7b4bb0", "same setup"}, "style=dotted, dir=none, penwidth=2", "-.-"};
  case EdgeKind::needs:
    return {{"──○", fixture_ink, "must be done before that fixture is used, if it is"},
            "arrowhead=odot",
            "--o"};
  case EdgeKind::until:
    return {{"──┤", fixture_ink, "the fixture cannot be used after that"}, "arrowhead=tee", "--x"};
  }
  unreachable("an edge has no look");
}

template <class Escape>
std::string label_of(const Node& node, Escape escape, std::string_view line_break) {
  std::vector<std::string> lines(node.lines.size());
  std::ranges::transform(node.lines, lines.begin(), escape);
  return joined(lines, line_break);
}

class DotWriter {
public:
  explicit DotWriter(const Drawing& drawing) : drawing_{drawing} {}

  std::string write(std::string_view id, bool headed) {
    // Past this size, dot's search for the best picture takes minutes.
    constexpr std::size_t large = 600;
    const bool hurry = drawing_.nodes.size() + drawing_.edges.size() > large;
    text_ = fmt::format(
        "digraph \"{}\" {{\n"
        "  graph [id=\"{}\", rankdir=LR, newrank=true, nodesep=0.2, ranksep=0.3{}]\n"
        "  graph [fontname=Helvetica, fontsize=10, fontcolor=\"#4a5563\"]\n"
        "  node [shape=box, style=\"rounded,filled\", fillcolor=white, color=\"#4a5563\", "
        "fontname=Helvetica, fontsize=11, height=0.3]\n"
        "  edge [color=\"#4a5563\", arrowsize=0.7, fontname=Helvetica, fontsize=10]\n",
        escape_dot(drawing_.title), escape_dot(id),
        hurry ? ", nslimit=2, nslimit1=2, mclimit=0.2" : "");
    for (const Cluster& feature : drawing_.features) {
      write_cluster(feature, "  ",
                    R"(style="rounded,filled", fillcolor="#f4f6f8", color="#d5dae0")");
    }
    for (std::size_t index = 0; index < drawing_.nodes.size(); ++index) {
      if (drawing_.nodes[index].is_fixture) {
        write_node(index, "  ");
      }
    }
    for (const Edge& edge : drawing_.edges) {
      write_edge(edge);
    }
    text_ += captions_;
    if (headed) {
      write_heading(); // Last, or each frame would inherit it.
    }
    return text_ + "}\n";
  }

private:
  void write_heading() {
    std::string title;
    for (const char byte : escape_html(drawing_.title)) {
      title.append(byte == '\\' ? 2 : 1, byte); // Graphviz expands \G even here.
    }
    text_ += fmt::format(
        R"(  graph [labelloc=t, labeljust=l, label=<<table border="0" cellspacing="0"><tr>)"
        R"(<td colspan="3" align="left"><font point-size="16" color="black">{} </font></td></tr>)",
        title);
    for (const auto& [sample, color, meaning] : legend_of(drawing_)) {
      text_ +=
          fmt::format("\n    "
                      R"(<tr><td align="left" width="44" height="16" fixedsize="true">)"
                      R"(<font color="{}">{}</font></td><td colspan="2" align="left">{}</td></tr>)",
                      color, sample, meaning);
    }
    text_ += "</table>>]\n";
  }

  /// A name that was clipped may no longer be unique, and a fixture's never was.
  std::string name_of(std::size_t index) const {
    const Node& node = drawing_.nodes[index];
    const std::string name = node.lines.front() + (node.is_fixture ? "…" : "");
    return fmt::format("\"{}{}\"", escape_dot(name),
                       name.ends_with("…") ? std::to_string(index) : "");
  }

  void write_node(std::size_t index, const std::string& indent) {
    const Node& node = drawing_.nodes[index];
    text_ += fmt::format("{}{} [label=\"{}\"", indent, name_of(index),
                         label_of(node, escape_dot, "\\n"));
    if (node.is_fixture) {
      text_ += fmt::format(
          R"(, shape=octagon, style=bold, margin=0.02, color="{0}", fontcolor="{0}")", fixture_ink);
    }
    if (node.setup != 0) {
      text_ += fmt::format(", fillcolor=\"{}\"", setup_color(node.setup));
    }
    if (node.on_cycle) {
      text_ += ", color=red, penwidth=2";
    } else if (node.unused) {
      text_ += R"(, color="#b8bfc7", fontcolor="#7c8691")";
    }
    text_ += "]\n";
  }

  /// Edges run through a frame's own label, but go round a node. So the caption is one, and stands
  /// beside the first operation.
  void write_caption(const Cluster& cluster, const std::string& indent) {
    const std::string name = fmt::format("\"caption…{}\"", clusters_);
    text_ += fmt::format("{}{} [label=\"{}\", class=caption, shape=plain, style=solid, "
                         "fontsize=10, fontcolor=\"{}\"]\n",
                         indent, name, escape_dot(cluster.label), graph_ink);
    const Cluster& opening =
        cluster.operations.empty() && !cluster.routes.empty() ? cluster.routes.front() : cluster;
    if (!opening.operations.empty()) {
      captions_ += fmt::format("  {} -> {} [style=invis, minlen=0, weight=50]\n",
                               name_of(opening.operations.front().index()), name);
    }
  }

  void write_cluster(const Cluster& cluster, const std::string& indent, std::string_view style) {
    const bool framed = !cluster.label.empty();
    const std::string inner = framed ? indent + "  " : indent;
    if (framed) {
      text_ += fmt::format("{}subgraph cluster_{} {{\n{}graph [{}]\n", indent, ++clusters_, inner,
                           style);
      write_caption(cluster, inner);
    }
    for (const OperationId id : cluster.operations) {
      write_node(id.index(), inner);
    }
    for (const Cluster& route : cluster.routes) {
      write_cluster(route, inner, R"(fillcolor="#fffaf0", color="#c9a45c")");
    }
    if (framed) {
      text_ += indent + "}\n";
    }
  }

  /// Every edge has a say in the ranks: with `constraint=false`, it would run through boxes.
  void write_edge(const Edge& edge) {
    std::vector<std::string> attributes;
    const EdgeLook look = look_of(edge.kind);
    if (edge.kind != EdgeKind::hard) {
      attributes.push_back(fmt::format(R"(color="{0}", fontcolor="{0}")", look.legend.color));
    }
    if (!look.dot.empty()) {
      attributes.emplace_back(look.dot);
    }
    if (!edge.label.empty()) {
      attributes.push_back(fmt::format("label=\"{}\"", escape_dot(edge.label)));
    }
    if (edge.inside_feature) {
      attributes.emplace_back("weight=8"); // Keeps the feature's frame small.
    }
    text_ += fmt::format("  {} -> {}", name_of(edge.from), name_of(edge.to));
    text_ += attributes.empty() ? "\n" : fmt::format(" [{}]\n", joined(attributes));
  }

  const Drawing& drawing_;
  std::string text_;
  std::string captions_; ///< The edges that hold them in place.
  std::size_t clusters_ = 0;
};

// Nodes are numbered, because Mermaid keeps words such as `end` for itself.
class MermaidWriter {
public:
  explicit MermaidWriter(const Drawing& drawing) : drawing_{drawing} {}

  std::string write() {
    for (const Cluster& feature : drawing_.features) {
      write_cluster(feature, "  ");
    }
    for (std::size_t index = 0; index < drawing_.nodes.size(); ++index) {
      if (drawing_.nodes[index].is_fixture) {
        write_node(index, "  ");
      }
    }
    for (std::size_t index = 0; index < drawing_.edges.size(); ++index) {
      write_edge(drawing_.edges[index], index);
    }
    write_heading();
    return "flowchart LR\n" + text_ + styles_;
  }

private:
  /// A node, as Mermaid has no legend, and its title would have to come before `flowchart`.
  void write_heading() {
    text_ += fmt::format("  legend[\"<b>{}</b>", escape_mermaid(drawing_.title));
    for (const LegendEntry& entry : legend_of(drawing_)) {
      const std::string_view sample =
          entry.sample == "──┤" ? "──×" : entry.sample; // It has no bar.
      text_ += "<br>" + escape_mermaid(fmt::format("{} {}", sample, entry.meaning));
    }
    text_ += "\"]\n";
    styles_ += "  style legend fill:none,stroke:none,text-align:left\n";
  }

  void write_node(std::size_t index, const std::string& indent) {
    const Node& node = drawing_.nodes[index];
    text_ += fmt::format("{}n{}{}\"{}\"{}\n", indent, index, node.is_fixture ? "{{" : "[",
                         label_of(node, escape_mermaid, "<br>"), node.is_fixture ? "}}" : "]");
    if (node.is_fixture) {
      styles_ += fmt::format("  style n{0} fill:#fff,stroke:{1},color:{1}\n", index, fixture_ink);
    } else if (node.on_cycle) {
      styles_ += fmt::format("  style n{} stroke:red,stroke-width:2px\n", index);
    } else if (node.setup != 0) {
      styles_ += fmt::format("  style n{} fill:{},color:#000\n", index, setup_color(node.setup));
    } else if (node.unused) {
      styles_ += fmt::format("  style n{} fill:#fff,stroke:#b8bfc7,color:#7c8691\n", index);
    }
  }

  void write_cluster(const Cluster& cluster, const std::string& indent) {
    const bool framed = !cluster.label.empty();
    const std::string inner = framed ? indent + "  " : indent;
    if (framed) {
      text_ += fmt::format("{}subgraph c{}[\"{}\"]\n", indent, ++clusters_,
                           escape_mermaid(cluster.label));
    }
    for (const OperationId id : cluster.operations) {
      write_node(id.index(), inner);
    }
    for (const Cluster& route : cluster.routes) {
      write_cluster(route, inner);
    }
    if (framed) {
      text_ += indent + "end\n";
    }
  }

  void write_edge(const Edge& edge, std::size_t index) {
    const EdgeLook look = look_of(edge.kind);
    text_ +=
        fmt::format("  n{} {}{} n{}\n", edge.from, look.mermaid_arrow,
                    edge.label.empty() ? "" : "|\"" + escape_mermaid(edge.label) + "\"|", edge.to);
    if (edge.kind != EdgeKind::hard) {
      styles_ +=
          fmt::format("  linkStyle {} stroke:{},stroke-width:2px\n", index, look.legend.color);
    }
  }

  const Drawing& drawing_;
  std::string text_;
  std::string styles_;
  std::size_t clusters_ = 0;
};

} // namespace

std::vector<LegendEntry> legend_of(const Drawing& drawing) {
  using enum EdgeKind;
  std::vector<LegendEntry> legend;
  for (const EdgeKind kind : {hard, cycle, soft, broken_soft, same_setup, needs, until}) {
    if (std::ranges::find(drawing.edges, kind, &Edge::kind) != drawing.edges.end()) {
      legend.push_back(look_of(kind).legend);
    }
  }
  if (std::ranges::any_of(drawing.features,
                          [](const Cluster& one) { return !one.routes.empty(); })) {
    legend.push_back({"▭", "#c9a45c", "a route: a plan takes one of each feature"});
  }
  if (std::ranges::any_of(drawing.nodes, [](const Node& node) { return node.setup != 0; })) {
    legend.push_back({"■", setup_color(1), "a colour for each setup"});
  }
  return legend;
}

std::string to_dot(const Drawing& drawing) {
  return DotWriter{drawing}.write("opg", true);
}

std::string to_bare_dot(const Drawing& drawing, std::string_view id) {
  return DotWriter{drawing}.write(id, false);
}

std::string mermaid_objection(const Drawing& drawing, std::string_view text) {
  constexpr std::size_t max_edges = 500;
  constexpr std::size_t max_text_size = 50'000;
  if (drawing.edges.size() > max_edges) {
    return fmt::format(
        "the graph has {} edges, and Mermaid draws at most {} unless its maxEdges is raised",
        with_commas(drawing.edges.size()), max_edges);
  }
  if (const std::size_t size = count_characters(text); size > max_text_size) {
    return fmt::format("the graph has {} characters, and Mermaid reads at most {} unless its "
                       "maxTextSize is raised",
                       with_commas(size), with_commas(max_text_size));
  }
  return {};
}

std::string to_mermaid(const Drawing& drawing) {
  return MermaidWriter{drawing}.write();
}

} // namespace ppl::report

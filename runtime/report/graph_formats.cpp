#include "report/escape.hpp"
#include "report/graph.hpp"
#include "support/text.hpp"
#include "support/unreachable.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::report {
namespace {

struct EdgeLook {
  std::string_view dot;
  std::string_view mermaid_arrow;
  std::string_view mermaid_stroke;
};

EdgeLook look_of(EdgeKind kind) {
  switch (kind) {
  case EdgeKind::hard:
    return {"", "-->", ""};
  case EdgeKind::cycle:
    return {"color=red, penwidth=2", "-->", "red"};
  case EdgeKind::soft:
    return {R"(style=dashed, color="#1f6fb2", fontcolor="#1f6fb2")", "-.->", ""};
  case EdgeKind::same_setup:
    return {R"(style=dotted, dir=none, penwidth=2, color="#7b4bb0", fontcolor="#7b4bb0")", "-.-",
            "#7b4bb0"};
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

  std::string write(std::string_view id) {
    // Past this size, dot's search for the best picture takes minutes.
    constexpr std::size_t large = 600;
    const bool hurry = drawing_.nodes.size() + drawing_.edges.size() > large;
    text_ = fmt::format(
        "digraph \"{}\" {{\n"
        "  graph [id=\"{}\", rankdir=LR, newrank=true, nodesep=0.2, ranksep=0.3{}]\n"
        "  graph [fontname=Helvetica, fontsize=10, fontcolor=\"#4a5563\", labeljust=l]\n"
        "  node [shape=box, style=\"rounded,filled\", fillcolor=white, color=\"#4a5563\", "
        "fontname=Helvetica, fontsize=11, height=0.3]\n"
        "  edge [color=\"#4a5563\", arrowsize=0.7, fontname=Helvetica, fontsize=10]\n",
        escape_dot(drawing_.title), escape_dot(id),
        hurry ? ", nslimit=2, nslimit1=2, mclimit=0.2" : "");
    for (const Cluster& feature : drawing_.features) {
      write_cluster(feature, "  ",
                    R"(style="rounded,filled", fillcolor="#f4f6f8", color="#d5dae0")");
    }
    for (const Edge& edge : drawing_.edges) {
      write_edge(edge);
    }
    return text_ + "}\n";
  }

private:
  /// A name that was clipped may no longer be unique.
  std::string name_of(OperationId id) const {
    const std::string& name = drawing_.nodes[id.index()].lines.front();
    return fmt::format("\"{}{}\"", escape_dot(name),
                       name.ends_with("…") ? std::to_string(id.index()) : "");
  }

  void write_node(OperationId id, const std::string& indent) {
    const Node& node = drawing_.nodes[id.index()];
    text_ +=
        fmt::format("{}{} [label=\"{}\"", indent, name_of(id), label_of(node, escape_dot, "\\n"));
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

  void write_cluster(const Cluster& cluster, const std::string& indent, std::string_view style) {
    const bool framed = !cluster.label.empty();
    const std::string inner = framed ? indent + "  " : indent;
    if (framed) {
      text_ += fmt::format("{}subgraph cluster_{} {{\n{}graph [label=\"{}\", {}]\n", indent,
                           ++clusters_, inner, escape_dot(cluster.label), style);
    }
    for (const OperationId id : cluster.operations) {
      write_node(id, inner);
    }
    for (const Cluster& route : cluster.routes) {
      write_cluster(route, inner, R"(fillcolor="#fffaf0", color="#c9a45c")");
    }
    if (framed) {
      text_ += indent + "}\n";
    }
  }

  void write_edge(const Edge& edge) {
    std::vector<std::string> attributes;
    if (const std::string_view style = look_of(edge.kind).dot; !style.empty()) {
      attributes.emplace_back(style);
    }
    if (!edge.label.empty()) {
      attributes.push_back(fmt::format("label=\"{}\"", escape_dot(edge.label)));
    }
    if (edge.backward || edge.kind == EdgeKind::same_setup) {
      attributes.emplace_back("constraint=false");
    } else if (edge.inside_feature) {
      attributes.emplace_back("weight=8"); // Keeps the feature's frame small.
    }
    text_ += fmt::format("  {} -> {}", name_of(edge.from), name_of(edge.to));
    text_ += attributes.empty() ? "\n" : fmt::format(" [{}]\n", joined(attributes));
  }

  const Drawing& drawing_;
  std::string text_;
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
    for (std::size_t index = 0; index < drawing_.edges.size(); ++index) {
      write_edge(drawing_.edges[index], index);
    }
    return "flowchart LR\n" + text_ + styles_;
  }

private:
  void write_node(std::size_t index, const std::string& indent) {
    const Node& node = drawing_.nodes[index];
    text_ += fmt::format("{}n{}[\"{}\"]\n", indent, index, label_of(node, escape_mermaid, "<br>"));
    if (node.on_cycle) {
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
    text_ += fmt::format("  n{} {}{} n{}\n", edge.from.index(), look.mermaid_arrow,
                         edge.label.empty() ? "" : "|\"" + escape_mermaid(edge.label) + "\"|",
                         edge.to.index());
    if (!look.mermaid_stroke.empty()) {
      styles_ +=
          fmt::format("  linkStyle {} stroke:{},stroke-width:2px\n", index, look.mermaid_stroke);
    }
  }

  const Drawing& drawing_;
  std::string text_;
  std::string styles_;
  std::size_t clusters_ = 0;
};

} // namespace

std::string to_dot(const Drawing& drawing, std::string_view id) {
  return DotWriter{drawing}.write(id);
}

std::string to_mermaid(const Drawing& drawing) {
  return MermaidWriter{drawing}.write();
}

} // namespace ppl::report

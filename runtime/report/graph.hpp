// The operation precedence graph, made ready to draw, and its text formats.
#pragma once

#include "ppl/model.hpp"
#include "ppl/plan.hpp"
#include "report/setups.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ppl::report {

enum class EdgeKind : std::uint8_t {
  hard,
  cycle,
  soft,
  broken_soft,
  same_setup,
  needs, ///< From an operation to a fixture.
  until, ///< From a fixture to an operation.
};

/// Between two nodes of a drawing.
struct Edge {
  std::size_t from = 0;
  std::size_t to = 0;
  EdgeKind kind = EdgeKind::hard;
  std::string label;
  bool inside_feature = false;
};

struct Node {
  std::vector<std::string> lines; ///< Its name comes first.
  std::size_t setup = 0;          ///< The number of its setup in the plan, or 0.
  bool unused = false;            ///< There is a plan, and it takes another route.
  bool on_cycle = false;
  bool is_fixture = false;
};

/// A feature, or one of its routes.
struct Cluster {
  std::string label; ///< Empty for an operation that stands alone: it gets no frame.
  std::vector<OperationId> operations;
  std::vector<Cluster> routes;
};

struct Drawing {
  std::string title;
  std::vector<Node> nodes; ///< One for each operation, then one for each fixture with rules.
  std::vector<Cluster> features;
  std::vector<Edge> edges;
};

struct DrawingOptions {
  const Plan* plan = nullptr;                             ///< A legal plan, to colour by.
  std::vector<std::pair<OperationId, OperationId>> cycle; ///< The edges to show in red.
};

/// Leaves out each hard edge that others imply whichever routes are chosen. The model may have a
/// cycle. Throws ModelError if there are more edges than a picture could show.
[[nodiscard]] Drawing draw(const Model& model, const DrawingOptions& options = {});

/// One line of a legend.
struct LegendEntry {
  std::string_view sample; ///< The edge or box, in characters.
  std::string_view color;
  std::string_view meaning;
};

/// Only what the drawing holds.
[[nodiscard]] std::vector<LegendEntry> legend_of(const Drawing& drawing);

/// Under its title and legend.
[[nodiscard]] std::string to_dot(const Drawing& drawing);
[[nodiscard]] std::string to_mermaid(const Drawing& drawing);

/// With neither, for a page that has its own. `id` keeps several pictures on one page apart.
[[nodiscard]] std::string to_bare_dot(const Drawing& drawing, std::string_view id);

/// Why Mermaid would refuse that text of the drawing, unless its limits are raised; or nothing.
[[nodiscard]] std::string mermaid_objection(const Drawing& drawing, std::string_view text);

/// Row i has 1 in column j if a hard rule puts i before j, 2 if only a soft one does, and else 0.
[[nodiscard]] std::string adjacency_matrix(const Model& model);

/// The fill of a setup, by its number, in every picture.
[[nodiscard]] std::string_view setup_color(std::size_t number);

} // namespace ppl::report

// A sequential ordering problem or a precedence-constrained generalized TSP, read from its file.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "ppl/quantity.hpp"
#include "source/source_manager.hpp"
#include "support/dense_graph.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace ppl::importer {

inline constexpr std::size_t max_matrix_nodes = 2000;

/// Nodes and groups count from 0. In a .sop file, each node is a group of its own.
struct Sequencing {
  std::string name;
  std::string comment;
  std::size_t nodes = 0;
  std::vector<std::optional<Cost>> weights; ///< Row by row; nothing where the file has -1.
  std::vector<std::vector<std::size_t>> groups;
  DenseGraph<> order; ///< Between groups. It has no cycle, and `start` comes before all.
  std::size_t start = 0;
  bool closed = false; ///< The tour pays for the edge back to the start.

  [[nodiscard]] std::optional<Cost> weight(std::size_t from, std::size_t to) const {
    return weights[from * nodes + to];
  }
};

/// Reports the first fault, if there is one: after it, the numbers cannot be trusted.
[[nodiscard]] std::optional<Sequencing> read_sequencing(const SourceFile& file,
                                                        DiagnosticSink& sink);

} // namespace ppl::importer

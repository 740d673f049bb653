#include "tools/import/matrix.hpp"

#include "source/file_reader.hpp"
#include "support/os/paths.hpp"
#include "support/unicode.hpp"
#include "syntax/literals.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sequencing.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::importer {
namespace {

/// The order between groups, without and with what it implies.
struct Order {
  DenseGraph<> next;  ///< No other group has to come between.
  DenseGraph<> later; ///< Every group that comes after.
};

Order analyse(const DenseGraph<>& stated) {
  Order order{stated, stated};
  BitSet<> all{stated.size()};
  const std::vector<Node> groups = topological_order(stated);
  for (const Node group : groups) {
    all.insert(group);
  }
  order.later.close(groups, all);
  for (const Node group : groups) {
    order.next[group] -= order.later.beyond(stated[group], all);
  }
  return order;
}

/// The nodes that a tour can visit straight after one of this group.
std::vector<std::size_t> reachable_nodes(const Sequencing& problem, const Order& order,
                                         std::size_t from) {
  const bool may_be_last = order.next[from].members().empty();
  std::vector<std::size_t> nodes;
  for (std::size_t to = 0; to < problem.groups.size(); ++to) {
    const bool unordered = !order.later[from].contains(to) && !order.later[to].contains(from);
    const bool goes_home = problem.closed && may_be_last && to == problem.start;
    if (to != from && (unordered || goes_home || order.next[from].contains(to))) {
      nodes.insert(nodes.end(), problem.groups[to].begin(), problem.groups[to].end());
    }
  }
  std::ranges::sort(nodes);
  return nodes;
}

std::string name_list(char prefix, const std::vector<std::size_t>& indexes) {
  std::string text;
  for (const std::size_t index : indexes) {
    text += fmt::format("{}{}{}", text.empty() ? "" : ", ", prefix, index + 1);
  }
  return text;
}

// Leaving out the moves that the order forbids also leaves out the huge weights that mark them.
std::string costs_block(const Sequencing& problem, const Order& order) {
  std::string prices;
  Cost highest;
  for (std::size_t group = 0; group < problem.groups.size(); ++group) {
    const std::vector<std::size_t> targets = reachable_nodes(problem, order, group);
    for (const std::size_t from : problem.groups[group]) {
      for (const std::size_t to : targets) {
        const Cost price = problem.weight(from, to).value();
        highest = std::max(highest, price);
        prices +=
            fmt::format("  machine_change n{} -> n{} {}\n", from + 1, to + 1, to_string(price));
      }
    }
  }
  return fmt::format("costs {{\n"
                     "  # The general price is never paid: the rules forbid each move not listed.\n"
                     "  machine_change {}\n{}}}\n",
                     to_string(highest), prices);
}

std::string operation(std::string_view name, const std::vector<std::size_t>& nodes) {
  return fmt::format("operation {} {{ machines {}; tools none; directions +z }}\n", name,
                     name_list('n', nodes));
}

std::string rules(const Sequencing& problem, const Order& order) {
  std::string text;
  for (std::size_t group = 0; group < problem.groups.size(); ++group) {
    if (const auto next = order.next[group].members(); !next.empty()) {
      text += fmt::format("hard g{} -> {}\n", group + 1, name_list('g', next));
    } else if (problem.closed) {
      text += fmt::format("hard g{} -> return\n", group + 1);
    }
  }
  return text.empty() ? text : '\n' + text;
}

std::string part_text(const Sequencing& problem) {
  std::string text = fmt::format("ppl 1\npart {}\n\n", syntax::quote(problem.name));
  if (!problem.comment.empty()) {
    text += fmt::format("# Source: {}\n\n", escape_controls(problem.comment));
  }
  for (std::size_t node = 0; node < problem.nodes; ++node) {
    text += fmt::format("machine n{}\n", node + 1);
  }
  const Order order = analyse(problem.order);
  text += '\n' + costs_block(problem, order) + '\n';
  for (std::size_t group = 0; group < problem.groups.size(); ++group) {
    text += operation(fmt::format("g{}", group + 1), problem.groups[group]);
  }
  if (problem.closed) {
    text += operation("return", problem.groups[problem.start]);
  }
  return text + rules(problem, order);
}

} // namespace

std::optional<std::string> import_matrix(std::string path, std::string bytes,
                                         SourceManager& sources, DiagnosticSink& sink) {
  const SourceFile& file = sources.add(std::move(path), std::move(bytes), sink);
  std::optional<Sequencing> problem = file.is_text() ? read_sequencing(file, sink) : std::nullopt;
  if (!problem) {
    return std::nullopt;
  }
  if (problem->name.empty()) {
    problem->name = os::stem_of(file.path());
  }
  std::string text = part_text(*problem);
  if (text.size() > max_source_bytes) {
    sink.report(codes::import_too_large, file.line(1),
                fmt::format("the part would be past the limit of {} MB of source",
                            max_source_bytes >> 20U));
    return std::nullopt;
  }
  return text;
}

} // namespace ppl::importer

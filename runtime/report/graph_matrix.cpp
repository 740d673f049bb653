#include "model/adjacency.hpp"
#include "report/escape.hpp"
#include "report/graph.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::report {
namespace {

Adjacency soft_pairs(const Model& model) {
  Adjacency pairs{model.operations.size()};
  for (const SoftPair& pair : model.soft_pairs) {
    OperationSet later{pairs.size()};
    for (const OperationId operation : pair.after.operations) {
      later.insert(operation);
    }
    for (const OperationId operation : pair.before.operations) {
      pairs[operation.index()] |= later;
    }
  }
  return pairs;
}

} // namespace

std::string adjacency_matrix(const Model& model) {
  const Adjacency hard = successors(model);
  const Adjacency soft = soft_pairs(model);
  std::vector<std::string> names;
  std::vector<std::size_t> widths;
  for (const Operation& operation : model.operations) {
    names.push_back(printable(operation.name));
    widths.push_back(display_width(names.back()));
  }
  // Rows are written directly: a Grid of 10,000 by 10,000 strings would take gigabytes.
  const std::size_t margin = widths.empty() ? 0 : std::ranges::max(widths);
  constexpr std::size_t most_padded = 1000;
  std::string text = fmt::format("{:{}} {}\n", "", margin, joined(names, " "));
  for (std::size_t row = 0; row < names.size(); ++row) {
    text.append(names[row]).append(margin - widths[row], ' ');
    for (std::size_t column = 0; column < names.size(); ++column) {
      text.append(names.size() > most_padded ? 1 : std::max<std::size_t>(widths[column], 1), ' ');
      text += hard[row].contains(OperationId{column})
                  ? '1'
                  : (soft[row].contains(OperationId{column}) ? '2' : '0');
    }
    text += '\n';
  }
  return text;
}

} // namespace ppl::report

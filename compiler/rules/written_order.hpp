// The operations of a feature or route run in the order written, unless it says `unordered`.
#pragma once

#include "resolve/part.hpp"

#include <vector>

namespace ppl::frontend {

/// One place in that order: an operation, or routes that are written side by side.
struct Stage {
  std::vector<Term> terms;
  bool is_routes = false;
};

void add_written_order(Part& part, const syntax::Name& owner, std::vector<Stage> stages);

} // namespace ppl::frontend

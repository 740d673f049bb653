// Names whose declarations a syntax error may have swallowed.
#pragma once

#include "analysis/compilation.hpp"

#include <string>
#include <unordered_set>

namespace ppl::analysis {

/// The words of each faulty file that lie outside its sound statements. To call one of them
/// unknown would only echo the syntax error.
[[nodiscard]] std::unordered_set<std::string> lost_names(const Compilation& compilation);

} // namespace ppl::analysis

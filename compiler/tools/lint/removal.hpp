// Fixes that take text out of the root file.
#pragma once

#include "resolve/compilation.hpp"

#include <string>
#include <vector>

namespace ppl::lint {

/// A fix that would take a comment along, or leave one to seem about something else, is only a
/// guess, whatever `safety` says.
[[nodiscard]] Fix remove(const frontend::Compilation& compilation, Span statement,
                         std::string title, FixSafety safety);

/// Takes one of several names out of a list, with its comma.
[[nodiscard]] Fix remove(const frontend::Compilation& compilation,
                         const std::vector<syntax::Name>& list, std::size_t index);

[[nodiscard]] Fix remove(const frontend::Compilation& compilation, const syntax::Allow& allow);

} // namespace ppl::lint

// Finds the `# allow:` comments of a file, and the statement that each belongs to.
#pragma once

#include "source/source_manager.hpp"
#include "syntax/token.hpp"

#include <span>
#include <vector>

namespace ppl::syntax {

/// `statements` holds the span of every statement, in the order that they start.
[[nodiscard]] std::vector<Allow> find_allows(const SourceFile& file, std::span<const Token> tokens,
                                             std::span<const Span> statements);

} // namespace ppl::syntax

// Builds and applies the edits of a fix.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"

#include <string>
#include <vector>

namespace ppl {

/// Removes a statement with its `;`, and its line if nothing else is on it. Comments stay.
[[nodiscard]] Edit remove_statement(const SourceFile& file, Span statement);

/// The file's text after the edits, ready for `encode`. An edit of another file, or one that
/// overlaps an edit that starts earlier, is skipped.
[[nodiscard]] std::string apply_edits(const SourceFile& file, std::vector<Edit> edits);

} // namespace ppl

// Edits that the editor can offer: fixes, and formatting.
#pragma once

#include "lsp/problems.hpp"

#include <string>
#include <vector>

namespace ppl::lsp {

struct CodeAction {
  std::string title;
  Problem problem;
  WorkspaceEdit edit;
  bool preferred = false;
};

/// For the diagnostics that start on the lines of `range`, or reach into them.
[[nodiscard]] std::vector<CodeAction> code_actions(const Workspace& workspace, const View& view,
                                                   Range range);

/// Empty if the file is tidy, or has a syntax error.
[[nodiscard]] std::vector<TextEdit> formatting(const SourceFile& file);

} // namespace ppl::lsp

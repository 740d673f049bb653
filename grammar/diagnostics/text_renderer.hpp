// Prints diagnostics for a person: the source line, a caret, notes and help.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"

#include <string>

namespace ppl {

struct TextStyle {
  bool color = false;
};

[[nodiscard]] std::string render_text(const Diagnostic& diagnostic, const SourceManager& sources,
                                      TextStyle style = {});

/// All that the sink kept, and a last line that counts what it dropped.
[[nodiscard]] std::string render_text(const DiagnosticSink& sink, const SourceManager& sources,
                                      TextStyle style = {});

} // namespace ppl

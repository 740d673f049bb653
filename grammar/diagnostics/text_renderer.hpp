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

/// The line that counts the diagnostics that a sink dropped.
[[nodiscard]] std::string left_out_note(std::size_t count);

/// All that the sink kept, and that line if it dropped any.
[[nodiscard]] std::string render_text(const DiagnosticSink& sink, const SourceManager& sources,
                                      TextStyle style = {});

} // namespace ppl

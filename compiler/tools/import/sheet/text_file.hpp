// Decodes a sheet that was saved as text, in the encoding that the user names or that it seems to
// have.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"

#include <optional>
#include <string>

namespace ppl::importer {

/// Gives null if it reported an error. An encoding must be one that `os::charset_named` knows.
[[nodiscard]] const SourceFile* add_text_file(const std::string& path, std::string bytes,
                                              const std::optional<std::string>& encoding,
                                              SourceManager& sources, DiagnosticSink& sink);

} // namespace ppl::importer

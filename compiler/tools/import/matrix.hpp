// Turns a TSPLIB .sop file or a .pcglns file into the text of a part.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"

#include <optional>
#include <string>

namespace ppl::importer {

/// The file's own header says which of the two formats it has. The cheapest plan of the part costs
/// what the best tour does. Gives nothing if it reported an error.
[[nodiscard]] std::optional<std::string>
import_matrix(std::string path, std::string bytes, SourceManager& sources, DiagnosticSink& sink);

} // namespace ppl::importer

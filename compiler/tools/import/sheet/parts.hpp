// Takes a sheet through the steps of an import, once for each of its parts.
#pragma once

#include "tools/import/import.hpp"
#include "tools/import/sheet/sheet.hpp"

#include <string_view>
#include <vector>

namespace ppl::importer {

/// `name` is that of the file or of the workbook's sheet. Gives nothing if it reported an error.
[[nodiscard]] std::vector<ImportedFile> import_sheet(Sheet& sheet, std::string_view name,
                                                     const SheetOptions& options,
                                                     DiagnosticSink& sink);

} // namespace ppl::importer

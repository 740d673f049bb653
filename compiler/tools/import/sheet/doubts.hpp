// Warns where a sheet looks as if it meant something other than its cells say.
#pragma once

#include "tools/import/sheet/worksheet.hpp"

namespace ppl::importer {

/// One warning for each kind of doubt, from the header down. The cells must have their spans.
void report_doubts(const Worksheet& worksheet, DiagnosticSink& sink);

} // namespace ppl::importer

// Makes one header row of several: a title over its parts, over its unit, or split in two.
#pragma once

#include "tools/import/sheet/sheet.hpp"

namespace ppl::importer {

/// `Time` over `Setup` and `Run` gives `Setup Time` and `Run Time`, and over `s` it gives
/// `Time (s)`. Where those rows come again further down, they are dropped.
void join_header_rows(Sheet& sheet);

} // namespace ppl::importer

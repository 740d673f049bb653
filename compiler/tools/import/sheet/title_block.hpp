// What a routing says outside its table: `Part no.: 77-A`, `Lot size: 40`, `Times in seconds`.
#pragma once

#include "tools/import/sheet/body.hpp"

#include <vector>

namespace ppl::importer {

/// Whether a row below the header starts with a caption that is read, as `Part: Hub` does.
[[nodiscard]] bool starts_title_block(const Row& row, const Columns& columns);

/// Gives each part the name and the lot of the title block above its rows, and splits it where
/// another block names another part. A column has the last word.
[[nodiscard]] std::vector<PartRows> apply_title_blocks(const std::vector<PartRows>& parts,
                                                       const Sheet& sheet, const Rows& body,
                                                       const Columns& columns);

/// The first cell outside the header and the body that speaks of hours or seconds, or null.
[[nodiscard]] const Cell* unit_remark(const Sheet& sheet, const Rows& body, const Columns& columns);

} // namespace ppl::importer

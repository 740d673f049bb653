// The rows below the header that hold something to import, and the parts that they belong to.
#pragma once

#include "ppl/quantity.hpp"
#include "tools/import/sheet/columns.hpp"

#include <optional>
#include <string>
#include <vector>

namespace ppl::importer {

using Rows = std::vector<const Row*>;

/// Leaves out repeated headers, totals and the rows that it reports as spoilt. Each ditto mark in
/// the sheet is replaced by what it stands for.
[[nodiscard]] Rows read_body(Sheet& sheet, const Columns& columns);

struct PartRows {
  std::string label; ///< Empty if nothing names the part.
  std::string description;
  Rows rows;
  std::optional<Lot> lot; ///< From a title block.
};

/// In the order of their first rows.
[[nodiscard]] std::vector<PartRows> split_parts(const Rows& rows, const Columns& columns);

/// Takes out the rows that are marked as obsolete or inactive, with a warning, and the parts that
/// then have none.
void skip_obsolete_rows(std::vector<PartRows>& parts, const Columns& columns);

} // namespace ppl::importer

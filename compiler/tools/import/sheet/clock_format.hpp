// A workbook's dates and times, which it stores as days.
#pragma once

#include "tools/import/sheet/number_format.hpp"

#include <optional>
#include <string_view>

namespace ppl::importer {

/// For a section of the kind `date` or `clock`. Gives false if the days are out of range.
bool show_days(double days, const FormatSection& section, bool from_1904, Cell& cell);

/// The days in `00:02:30`, `PT2M30S` or `1899-12-30T00:02:30`. A real date gives nothing.
[[nodiscard]] std::optional<double> iso_days(std::string_view text, bool elapsed);

} // namespace ppl::importer

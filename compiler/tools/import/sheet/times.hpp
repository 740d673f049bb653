// Reads the cells of a time column, in the ways that people and their locales write them.
#pragma once

#include "ppl/quantity.hpp"
#include "tools/import/sheet/columns.hpp"

#include <optional>
#include <string_view>

namespace ppl::importer {

/// The minutes in one of a unit, such as `s` or `hours`.
[[nodiscard]] std::optional<double> minutes_in(std::string_view unit);

class TimeReader {
public:
  /// Learns the unit from the title, and the decimal mark from the whole column.
  TimeReader(const Sheet& sheet, const Columns& columns);

  /// Reports a cell that is no time, or could be two.
  [[nodiscard]] std::optional<Minutes> read(const Cell& cell) const;

private:
  [[nodiscard]] bool is_ambiguous(std::string_view number) const;
  [[nodiscard]] std::optional<double> minutes_of(const Cell& cell) const;

  const Columns& columns_;
  double unit_ = 1;
  bool minutes_first_ = false; ///< The title says `mm:ss`.
  bool decimal_commas_ = false;
  bool decimal_points_ = true;
};

} // namespace ppl::importer

// Shows a workbook's number much as the spreadsheet does (ECMA-376 part 1, 18.8.30 and 18.8.31).
#pragma once

#include "tools/import/sheet/sheet.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::importer {

/// One of the parts of a format code that `;` separates.
struct FormatSection {
  enum class Kind : std::uint8_t { general, digits, fraction, scientific, date, clock };

  /// A byte of literal text, or a symbol in upper case. `G` stands for General and for `@`.
  struct Piece {
    char byte;
    bool is_symbol;
  };

  Kind kind = Kind::general;
  std::vector<Piece> pieces;
  std::string symbols;  ///< Those of the pieces.
  bool elapsed = false; ///< It has `[h]`, `[m]` or `[s]`.
  std::string relation; ///< The `<=` of `[<=99]`, if it has such a condition.
  double bound = 0;
};

class NumberFormat {
public:
  /// From a format code, such as `0.00`.
  explicit NumberFormat(std::string_view code = "General");

  /// Sets the cell's text, and its number, duration or `is_date`. A date is written as 2026-03-04
  /// and a time with colons, whatever their layout. A value that the format hides is shown.
  void show(double value, bool from_1904, Cell& cell) const;

  /// Likewise, for a date, a time or a duration that is stored as ISO 8601 text.
  void show_iso(std::string_view value, Cell& cell) const;

private:
  std::vector<FormatSection> sections_; ///< At least one.
};

/// The code that a number below 164 stands for, as far as it matters here.
[[nodiscard]] std::string_view built_in_format(unsigned id);

} // namespace ppl::importer

// Shows a workbook's number much as the spreadsheet does.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace ppl::importer {

struct NumberFormat {
  enum class Kind : std::uint8_t { general, fixed, fraction, percent, date, hours, seconds };

  Kind kind = Kind::general;
  std::size_t digits = 1; ///< Before the point, padded with zeros.
  std::size_t least_places = 0;
  std::size_t most_places = 0;
  std::string prefix; ///< As in `"T"00`.
  std::string suffix;
};

/// From a format code, such as `0.00`.
[[nodiscard]] NumberFormat parse_number_format(std::string_view code);

/// The code that a number below 164 stands for, as far as its kind matters here.
[[nodiscard]] std::string_view built_in_format(unsigned id);

/// A date is written as 2026-03-04, whatever its format. Thousands are never separated.
[[nodiscard]] std::string show_number(double value, const NumberFormat& format, bool from_1904);

} // namespace ppl::importer

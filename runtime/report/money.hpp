// Money and durations as people read them. JSON, CSV and plan files use the exact `to_string`.
#pragma once

#include "ppl/quantity.hpp"

#include <string>
#include <string_view>

namespace ppl::report {

/// `€1100.33` or `CHF 20.70`, rounded half up. Less than a cent keeps two digits: `€0.0042`.
/// With no currency, the exact number. The result is raw text, as the currency is the user's.
[[nodiscard]] std::string money(Cost amount, std::string_view currency);

/// The same with no rounding, for a price as it is written: `€0.125`.
[[nodiscard]] std::string exact_money(Cost amount, std::string_view currency);

/// Rounded down, so that a lower bound stays true.
[[nodiscard]] std::string money_floor(Cost bound, std::string_view currency);

/// Rounded up, for an upper bound that is not negative.
[[nodiscard]] std::string money_ceiling(Cost bound, std::string_view currency);

/// `45 s`, `12.5 min`, `1 h 30 min` or `50 h`. Never days, which a shop would take for shifts.
[[nodiscard]] std::string working_time(Minutes time);

/// The same, but from 24 h it is in days: `3 d`, `2 d 2 h`.
[[nodiscard]] std::string elapsed_time(Minutes time);

} // namespace ppl::report

// Step numbers, such as `10`, `0010`, `10.5`, `10A` and `OP 20`, and the order that they give.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ppl::importer {

/// What the mark in `10.10` or `1,000` means.
enum class StepReading : std::uint8_t { decimal, outline, thousands };

/// The word before the first digit, in lower case; empty for `op` or `step`.
[[nodiscard]] std::string step_prefix(std::string_view label);

/// Whether it is a step number on its face, whatever column it stands in.
[[nodiscard]] bool is_step_number(std::string_view label);

/// Sorts as the steps do, and is the same for `10`, `010` and `10.0`. Empty if it has no digit.
[[nodiscard]] std::string step_key(std::string_view label,
                                   StepReading reading = StepReading::outline);

} // namespace ppl::importer

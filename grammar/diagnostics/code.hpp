// What is known of one kind of diagnostic. It feeds `ppl explain` and the manual.
#pragma once

#include <cstdint>
#include <string_view>

namespace ppl {

enum class Severity : std::uint8_t { warning, error };

[[nodiscard]] std::string_view to_string(Severity severity);

enum class ExampleKind : std::uint8_t {
  part,  ///< A whole .ppl file: `example` gives the code, and `fix` does not.
  plan,  ///< The text of a .plan file.
  prose, ///< A description, where no short file can show the fault.
};

/// Each area lists its codes in its own codes.def, and uses them through codes.hpp.
struct Code {
  std::string_view name; ///< Stable and kebab-case.
  Severity severity = Severity::error;
  std::string_view summary; ///< One line.
  std::string_view explanation;
  ExampleKind example_kind = ExampleKind::part;
  std::string_view example;
  std::string_view fix; ///< The example, corrected.
};

} // namespace ppl

#define PPL_CODE(identifier, spelling, level, ...)                                                 \
  inline constexpr Code identifier{.name = spelling, .severity = Severity::level, __VA_ARGS__};

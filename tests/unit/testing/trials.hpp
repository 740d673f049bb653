// How many random cases a property test tries.
#pragma once

#include <cstdint>
#include <cstdlib>

namespace ppl::testing {

/// The usual number, or five times as many if PPL_LONG_TESTS is set, as it is in CI.
inline std::uint64_t trials(std::uint64_t usual) {
  static const bool is_long = std::getenv("PPL_LONG_TESTS") != nullptr;
  return is_long ? 5 * usual : usual;
}

} // namespace ppl::testing

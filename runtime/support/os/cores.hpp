#pragma once

#include <cstddef>

namespace ppl::os {

/// How many cores this process may run on: fewer than the machine has under `taskset`, or in a
/// container that is pinned to some. At least 1.
[[nodiscard]] std::size_t usable_cores();

} // namespace ppl::os

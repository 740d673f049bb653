#include "support/os/cores.hpp"

#include <algorithm>
#include <thread>

#if __has_include(<sched.h>)
#include <sched.h>
#endif

namespace ppl::os {

std::size_t usable_cores() {
#ifdef CPU_COUNT // It comes with sched_getaffinity, which macOS lacks.
  if (cpu_set_t allowed; ::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

} // namespace ppl::os

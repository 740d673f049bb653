#include "support/os/memory.hpp"

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace ppl::os {

void tune_allocator_for_trees() {
#if defined(M_MXFAST) && defined(M_MMAP_THRESHOLD) && defined(M_TRIM_THRESHOLD)
  constexpr int largest_block = 32 << 20; // The most that glibc would raise it to by itself.
  ::mallopt(M_MMAP_THRESHOLD, largest_block);
  ::mallopt(M_TRIM_THRESHOLD, 2 * largest_block);
  ::mallopt(M_MXFAST, 0);
#endif
}

} // namespace ppl::os

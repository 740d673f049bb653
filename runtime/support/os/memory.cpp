#include "support/os/memory.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace ppl::os {

#ifdef __GLIBC__
namespace {

constexpr int largest_block = 32 << 20; // The most that glibc would keep in its heap by itself.

void keep_freed_memory(int bytes) {
  ::mallopt(M_MMAP_THRESHOLD, std::min(bytes / 2, largest_block));
  ::mallopt(M_TRIM_THRESHOLD, bytes);
}

} // namespace

void tune_allocator_for_trees() {
  keep_freed_memory(2 * largest_block);
  ::mallopt(M_MXFAST, 0);
}

// The heap grows by one block, which is marked and freed again. Nothing touches it until it is
// used.
void prefer_large_pages(std::size_t megabytes) {
  constexpr std::size_t large_page = 2 << 20;
  constexpr int usual_mappings = 65536;
  std::size_t bytes = std::min<std::size_t>(megabytes, 128) << 20U;
  if (bytes < 2 * large_page) {
    return;
  }
  keep_freed_memory(static_cast<int>(2 * bytes));
  ::mallopt(M_MMAP_MAX, 0);
  const std::unique_ptr<void, void (*)(void*)> block{std::malloc(bytes), std::free};
  ::mallopt(M_MMAP_MAX, usual_mappings);
  if (void* start = block.get();
      start != nullptr && std::align(large_page, 1, start, bytes) != nullptr) {
    ::madvise(start, bytes, MADV_HUGEPAGE);
  }
}
#else
void tune_allocator_for_trees() {}
void prefer_large_pages(std::size_t /*megabytes*/) {}
#endif

} // namespace ppl::os

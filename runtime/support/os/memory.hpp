#pragma once

#include <cstddef>

namespace ppl::os {

/// Suits the allocator, for the whole process, to work that builds large trees and then drops them
/// whole: freed memory is kept for reuse, and small blocks are merged at once. Only glibc can.
void tune_allocator_for_trees();

/// Asks for large pages for the process's next allocations, up to so much. Page faults can take
/// most of a short run, above all in a virtual machine. Only glibc can.
void prefer_large_pages(std::size_t megabytes);

} // namespace ppl::os

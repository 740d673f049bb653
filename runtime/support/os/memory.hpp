#pragma once

namespace ppl::os {

/// Suits the allocator, for the whole process, to work that builds large trees and then drops them
/// whole: freed memory is kept for reuse, and small blocks are merged at once. Only glibc can.
void tune_allocator_for_trees();

} // namespace ppl::os

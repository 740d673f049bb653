// Refuses a huge file that is past a limit, without the time that it would take to parse.
#pragma once

#include "source/source_manager.hpp"

namespace ppl::frontend {

/// Counts statements by their first word, if the file is large. Throws LimitExceeded.
void take_census(const SourceFile& file);

} // namespace ppl::frontend

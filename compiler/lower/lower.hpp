// Turns a part and a selection into a Model, with no checks. See `build_model` for those.
#pragma once

#include "lower/selection.hpp"
#include "resolve/part.hpp"

namespace ppl::frontend {

/// Takes any part that `analyze` found no error in, even one with a cycle. The model holds every
/// declared machine, tool and direction; those that are unavailable are just in no mode.
[[nodiscard]] Model lower(const Part& part, const Selection& selection = {});

/// The same, with other outages than the selection's.
[[nodiscard]] Model lower(const Part& part, const Selection& selection,
                          const Availability& available);

} // namespace ppl::frontend

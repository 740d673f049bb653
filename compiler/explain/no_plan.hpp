// Says why a part has no plan.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "lower/selection.hpp"
#include "resolve/part.hpp"

#include <stop_token>
#include <vector>

namespace ppl::frontend {

/// One error for each operation or feature that cannot be made, or else one that shows a minimal
/// set of conflicting statements. Empty unless it is proved that the selection leaves no plan.
/// The selection must have no cycle.
[[nodiscard]] std::vector<Diagnostic> explain_no_plan(const Part& part, const Selection& selection,
                                                      const std::stop_token& stop = {});

/// Only the errors of operations and features. Takes any part, even one with errors or a cycle.
[[nodiscard]] std::vector<Diagnostic> explain_missing_modes(const Part& part,
                                                            const Selection& selection);

} // namespace ppl::frontend

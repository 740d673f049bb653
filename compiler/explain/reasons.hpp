// The notes that say why an operation has no mode, or how statements conflict.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "explain/conflict.hpp"
#include "lower/selection.hpp"
#include "resolve/part.hpp"

namespace ppl::frontend {

/// Says which candidate fell to what.
[[gnu::cold]] void note_lost_candidates(Diagnostic& diagnostic, const Part& part,
                                        const Availability& available,
                                        const OperationDecl& operation);

/// For a route that has an operation with no mode.
[[gnu::cold]] void note_dead_route(Diagnostic& diagnostic, const Part& part,
                                   const Availability& available, const RouteDecl& route);

[[nodiscard]] bool can_be_cut(const Part& part, const Availability& available,
                              const RouteDecl& route);

/// Adds a note at each statement but the rule that the diagnostic `is_about`, and then remarks on
/// the setups of the operations that matter.
[[gnu::cold]] void note_conflict(Diagnostic& diagnostic, const Part& part, const Conflict& conflict,
                                 const Rule* is_about = nullptr);

} // namespace ppl::frontend

// Finds rules that are stated twice.
#pragma once

#include "tools/lint/lints.hpp"

namespace ppl::lint {

/// Warns of each, and returns for every rule whether it repeats another.
[[nodiscard]] frontend::ById<frontend::RuleId, bool> lint_repeats(Context& context);

} // namespace ppl::lint

// Random parts and plans, and random ways to lay the same one out.
#pragma once

#include "support/random.hpp"

#include <string>

namespace ppl::testing {

/// One that compiles, with a scenario `other`.
[[nodiscard]] std::string random_part_text(Random& random);
[[nodiscard]] std::string random_plan_text(Random& random);

/// Other spaces, separators, line breaks and pasted forms. With `remarks`, also comments and blank
/// lines, in every place where they may stand.
[[nodiscard]] std::string scramble(const std::string& text, Random& random, bool remarks);

} // namespace ppl::testing

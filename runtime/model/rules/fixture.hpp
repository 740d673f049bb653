// What the compiler asks of a fixture rule.
#pragma once

#include "ppl/model.hpp"

#include <string_view>

namespace ppl {

/// The word of the language.
[[nodiscard]] std::string_view to_string(FixtureRuleKind kind);

} // namespace ppl

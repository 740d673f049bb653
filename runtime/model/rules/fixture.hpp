// What the search and the reports ask of a fixture rule.
#pragma once

#include "ppl/model.hpp"

#include <string_view>

namespace ppl {

/// The word of the language.
[[nodiscard]] std::string_view to_string(FixtureRuleKind kind);

/// Whether a step or mode is in the rule's setup.
[[nodiscard]] bool binds(const FixtureRule& rule, const auto& step) {
  return step.machine == rule.machine && step.setup == rule.setup;
}

} // namespace ppl

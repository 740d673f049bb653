// The syntax tree of a .plan file.
#pragma once

#include "syntax/token.hpp"

#include <optional>
#include <vector>

namespace ppl::syntax {

struct PlanStep {
  Span span;
  Name operation;
  Name tool;
};

/// `setup MACHINE SETUP { … }`, where the setup is a direction or a fixture.
struct PlanSetup {
  Span span;
  Name machine;
  Name setup;
  std::vector<PlanStep> steps;
};

/// The parser has already checked the `plan 1` line, and refused a second `scenario`, `lot` or
/// `cost`.
struct PlanTree : TreeBase {
  std::optional<Name> scenario;
  std::vector<Name> unavailable;
  std::optional<Number> lot;
  std::optional<Number> cost;
  std::vector<PlanSetup> setups;
};

} // namespace ppl::syntax

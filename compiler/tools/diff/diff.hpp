// What changed in meaning between two versions of a part, and what that does to the best plan.
#pragma once

#include "ppl/solve.hpp"
#include "report/costs.hpp"
#include "resolve/compilation.hpp"
#include "tools/diff/change.hpp"

namespace ppl::diff {

/// Neither version may have an error or a cycle. A scenario lists only what it does not inherit
/// from the part or from the scenario that it extends.
[[nodiscard]] Changes compare(const frontend::Compilation& before,
                              const frontend::Compilation& after);

/// The steps of a plan whose names `to` still has, to start its search from.
[[nodiscard]] Plan carry_over(const Plan& plan, const Model& from, const Model& to);

/// A version's best plan, with what its cost is to be read by.
struct Best : Result {
  Best(Result result, const Model& model) : Result{std::move(result)}, style{model} {}

  report::CostStyle style;
};

/// A result is missing where that version lacks the scenario, or has nothing to plan.
struct Consequence {
  std::optional<std::string> scenario;
  std::optional<Best> before;
  std::optional<Best> after;
};

struct Difference {
  std::string old_name;
  std::string new_name;
  Changes changes;
  std::vector<Consequence> consequences; ///< The part's own comes first.
};

// A difference for a terminal, for a script, and for a pull request.
[[nodiscard]] std::string to_text(const Difference& difference, bool color);

/// On one line, so that several make JSON Lines.
[[nodiscard]] std::string to_json(const Difference& difference);

[[nodiscard]] std::string to_markdown(const Difference& difference);

inline constexpr std::string_view no_change = "No change in meaning.\n";

} // namespace ppl::diff

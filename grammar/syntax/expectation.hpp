// What the grammar would accept at one place. It words syntax errors and drives completion.
#pragma once

#include "syntax/keywords.hpp"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace ppl::syntax {

enum class Expect : std::uint8_t {
  statement,
  new_name,
  machine,
  tool,
  direction,
  resource,        ///< A member of a group.
  machine_or_tool, ///< In `unavailable`.
  work,            ///< An operation, a feature or a tag.
  operation,
  sibling, ///< An operation of the feature that is being written, by its short name.
  tag,
  template_,
  fixture,
  scenario,
  setup, ///< A direction or a fixture.
  number,
  time_unit, ///< `s`, `min`, `h` or `d`.
  rate_unit, ///< `min` or `h`.
  string,
  path,
  comma,
  arrow,
  equals,
  open_brace,
  end, ///< Of the statement.
};

struct Expectation {
  std::uint32_t offset = 0;
  Scope scope = Scope::part;
  EnumSet<Expect> things;
  EnumSet<Clause> clauses;

  [[nodiscard]] std::vector<std::string_view> words() const; ///< Those of `clauses`.
};

/// What may follow `text`, the start of a file whose top level is `top`. Nothing inside a comment
/// or a string, or in a statement that has already gone wrong.
[[nodiscard]] std::optional<Expectation> expected_after(std::string_view text, Scope top);

} // namespace ppl::syntax

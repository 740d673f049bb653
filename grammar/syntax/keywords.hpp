// The language's keywords, and where each statement may stand: for errors and for editors.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>

namespace ppl::syntax {

// clang-format off
enum class Keyword : std::uint8_t {
  ppl, part, import, machine, tool, group, direction, costs, weights, unavailable,
  feature, route, operation, hard, soft, same, scenario,
  cost, rate, setup, tool_change, machine_change, first_setup, violation,
  fixture, machines, tools, directions, unordered, time,
  reaches, on, with, because, penalty, extends, plan,
};

inline constexpr auto keyword_spellings = std::to_array<std::string_view>({
  "ppl", "part", "import", "machine", "tool", "group", "direction", "costs", "weights", "unavailable",
  "feature", "route", "operation", "hard", "soft", "same", "scenario",
  "cost", "rate", "setup", "tool_change", "machine_change", "first_setup", "violation",
  "fixture", "machines", "tools", "directions", "unordered", "time",
  "reaches", "on", "with", "because", "penalty", "extends", "plan",
});
// clang-format on

[[nodiscard]] constexpr std::string_view spelling(Keyword keyword) {
  return keyword_spellings[static_cast<std::size_t>(keyword)];
}

/// The top level of a file, or the inside of a block.
enum class Scope : std::uint8_t {
  part,
  machine,
  tool,
  costs,
  weights,
  feature,
  route,
  operation,
  scenario,
  plan,
  steps,
};

template <class Enum>
class EnumSet {
public:
  constexpr EnumSet() = default;
  constexpr EnumSet(std::initializer_list<Enum> members) {
    for (const Enum member : members) {
      add(member);
    }
  }

  constexpr void add(Enum member) { bits_ |= bit(member); }
  [[nodiscard]] constexpr bool has(Enum member) const { return (bits_ & bit(member)) != 0; }

private:
  static constexpr std::uint64_t bit(Enum member) {
    return std::uint64_t{1} << static_cast<unsigned>(member);
  }

  std::uint64_t bits_ = 0;
};

struct StatementForm {
  Keyword keyword;
  EnumSet<Scope> scopes;
  std::string_view usage;
  std::string_view meaning;
  bool has_block = false;
};

[[nodiscard]] std::span<const StatementForm> statement_forms();

/// Null if no statement of that scope starts with the word.
[[nodiscard]] const StatementForm* find_form(std::string_view word, Scope scope);

/// "in a machine", "at the top level"
[[nodiscard]] std::string_view where(Scope scope);

} // namespace ppl::syntax

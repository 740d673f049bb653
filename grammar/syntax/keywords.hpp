// The table in statements.def, as types and values.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>

namespace ppl::syntax {

/// A word that starts a statement.
enum class Keyword : std::uint8_t {
#define PPL_STATEMENT(keyword, ...) keyword,
#include "syntax/statements.def"
};

/// A word inside a statement, such as `because`.
enum class Clause : std::uint8_t {
#define PPL_CLAUSE(word, ...) word,
#include "syntax/statements.def"
};

/// The top level of a file, or the inside of a block.
enum class Scope : std::uint8_t {
#define PPL_SCOPE(scope, ...) scope,
#include "syntax/statements.def"
};

inline constexpr auto clause_words = std::to_array<std::string_view>({
#define PPL_CLAUSE(word, ...) #word,
#include "syntax/statements.def"
});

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

/// One row of the table.
struct StatementForm {
  Keyword keyword;
  EnumSet<Scope> scopes;
  std::string_view usage;
  std::string_view meaning;
  std::optional<Scope> opens; ///< The inside of its block, if it takes one.
  std::string_view word = usage.substr(0, usage.find(' '));

  /// The keyword, and any words that always follow it: `same setup`.
  [[nodiscard]] std::string_view fixed_words() const;

  /// Whether its number may have a unit of time.
  [[nodiscard]] bool takes_duration() const {
    return usage.find("min|h") != std::string_view::npos;
  }
};

[[nodiscard]] std::span<const StatementForm> statement_forms();

/// Null if no statement of that scope starts with the word.
[[nodiscard]] const StatementForm* find_form(std::string_view word, Scope scope);

[[nodiscard]] std::string_view to_string(Keyword keyword);

[[nodiscard]] constexpr std::string_view to_string(Clause clause) {
  return clause_words[static_cast<std::size_t>(clause)];
}

/// Whether the word only ever stands inside a statement.
[[nodiscard]] bool is_inner_word(std::string_view word);

/// "in a machine", "at the top level"
[[nodiscard]] std::string_view where(Scope scope);

} // namespace ppl::syntax

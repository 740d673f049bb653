// Guesses which declared name an unknown one was meant to be.
#pragma once

#include "resolve/part.hpp"

#include <initializer_list>
#include <optional>
#include <string_view>

namespace ppl::frontend {

/// The kinds of name that may stand in some place.
using Kinds = std::initializer_list<SymbolKind>;

/// Whether a symbol is of one of the kinds, or a group of one. A faulty group fits anywhere.
[[nodiscard]] bool is_one_of(const Part& part, const Symbol& symbol, Kinds kinds);

/// "a machine", "a group of tools".
[[nodiscard]] std::string describe(const Part& part, const Symbol& symbol);

/// "machine or tool"
[[nodiscard]] std::string describe(Kinds kinds);

/// The nearest name of those kinds, if one is near enough. Knows `Z+` for `+z`.
[[nodiscard]] std::optional<std::string_view> suggest(const Part& part, std::string_view name,
                                                      Kinds kinds);

} // namespace ppl::frontend

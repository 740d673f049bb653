// Finds the word that a misspelt one was meant to be.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace ppl {

/// The candidate nearest to `word`, whatever its letter case, if one is near enough to suggest.
/// The first wins a tie.
[[nodiscard]] std::optional<std::string_view>
nearest_word(std::string_view word, std::span<const std::string_view> candidates);

} // namespace ppl

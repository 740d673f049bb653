// Finds the word that a misspelt one was meant to be.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

namespace ppl {

/// Characters inserted, removed, replaced or swapped; `limit + 1` if that is more than `limit`.
[[nodiscard]] std::size_t edit_distance(std::string_view from, std::string_view to,
                                        std::size_t limit);

/// The candidate nearest to `word`, whatever its letter case, if one is near enough to suggest.
/// The first wins a tie.
[[nodiscard]] std::optional<std::string_view>
nearest_word(std::string_view word, std::span<const std::string_view> candidates);

} // namespace ppl

#include "source/spelling.hpp"

#include "support/unicode.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

namespace ppl {
namespace {

/// Nobody mistypes a longer word, and comparing such words is slow.
constexpr std::size_t longest_word_bytes = 200;

std::u32string characters_of(std::string_view text) {
  if (is_ascii(text)) {
    return {text.begin(), text.end()};
  }
  std::u32string characters;
  while (!text.empty()) {
    const Character character = first_character(text);
    characters += character.code;
    text.remove_prefix(character.size);
  }
  return characters;
}

/// Characters inserted, removed, replaced or swapped; `limit + 1` if that is more than `limit`.
std::size_t edit_distance(std::string_view from, std::string_view to, std::size_t limit) {
  const std::u32string left = characters_of(from);
  const std::u32string right = characters_of(to);
  if (std::max(left.size(), right.size()) - std::min(left.size(), right.size()) > limit) {
    return limit + 1;
  }
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= left.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      const std::size_t replace = above[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, replace});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
    if (std::ranges::min(row) > limit) {
      return limit + 1;
    }
  }
  return std::min(row.back(), limit + 1);
}

} // namespace

std::optional<std::string_view> nearest_word(std::string_view word,
                                             std::span<const std::string_view> candidates) {
  if (word.size() > longest_word_bytes) {
    return std::nullopt;
  }
  const std::string folded = fold_case(word);
  const std::size_t length = count_characters(folded);
  std::size_t limit = length <= 1 ? 0 : std::clamp<std::size_t>((length + 1) / 3, 1, 3);
  std::optional<std::string_view> nearest;
  for (const std::string_view candidate : candidates) {
    if (candidate.size() > longest_word_bytes) {
      continue;
    }
    const std::size_t distance = edit_distance(folded, fold_case(candidate), limit);
    if (distance == 0) {
      return candidate;
    }
    if (distance <= limit) {
      nearest = candidate;
      limit = distance - 1;
    }
  }
  return nearest;
}

} // namespace ppl

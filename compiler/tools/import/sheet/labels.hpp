// The labels that people write in cells: lists of them, directions, and the names they become.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::importer {

/// Says whether a text is one label, even if it holds a separator.
using IsLabel = std::function<bool(const std::string&)>;

/// Splits at commas, semicolons, bars and line breaks that are not in brackets or inside a known
/// label.
[[nodiscard]] std::vector<std::string> split_list(std::string_view text, const IsLabel& is_label);

/// Whether this is a tool with a decimal comma, such as `Drill 6,8`, and not a list.
[[nodiscard]] bool has_decimal_comma(std::string_view text);

/// The directions in one item of a list, each with its sign first: `-z` for `TAD−z` or `Z-`, and
/// two for `±z` or `+z -z`. Anything else comes back as it is.
[[nodiscard]] std::vector<std::string> directions_in(std::string_view item);

/// A dash, `none` or the like, which stands for nothing.
[[nodiscard]] bool is_placeholder(std::string_view text);

/// What a tick box says, however it was exported. Nothing for other text.
[[nodiscard]] std::optional<bool> yes_or_no(std::string_view text);

/// A mark or a word that repeats the cell above.
[[nodiscard]] bool is_ditto(std::string_view text);

[[nodiscard]] bool starts_with_digit(std::string_view text);

/// With the full-width letters of East Asian keyboards as their ASCII twins.
[[nodiscard]] std::string half_width(std::string_view text);

/// The same for labels that differ only in letter case or width.
[[nodiscard]] std::string label_key(std::string_view label);

/// Also the same if they differ in punctuation, leading zeros, or letters that look alike.
[[nodiscard]] std::string near_key(std::string_view label);

/// Whether an item of a list only describes something: `10 mm`, `4FL`, `carbide`.
[[nodiscard]] bool is_attribute(std::string_view item);

/// Whether one label reads like several: `VF2/VF4`, `lathe or mill`, `M1 M2`.
[[nodiscard]] bool looks_like_list(std::string_view label);

/// `first: second`, without a part that is empty or repeats the other.
[[nodiscard]] std::string with_detail(const std::string& first, const std::string& second);

/// A legal name that recalls the label; empty if it has no letter or digit.
[[nodiscard]] std::string name_from(std::string_view label);

/// Gives out the names of one namespace, each once.
class Namer {
public:
  void reserve(std::string_view name) { taken_.try_emplace(std::string{name}, 1); }

  /// The label itself, if it is a name and free; else nothing. Ask this for every label before
  /// calling `invent`, so that no invented name takes the place of a label that was fine.
  [[nodiscard]] std::string claim(const std::string& label);

  [[nodiscard]] std::string invent(std::string_view label);

private:
  std::map<std::string, std::size_t> taken_; ///< With the last suffix that each was given.
};

} // namespace ppl::importer

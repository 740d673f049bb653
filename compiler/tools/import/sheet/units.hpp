// Units as titles and cells write them: `min`, `hrs/100 pcs`, `parts per hour`, `€/h`.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::importer {

/// A number that is 0 is one that the unit does not state.
struct Unit {
  double minutes = 0;     ///< 60 for `h`, and for `h:mm`.
  double per_minutes = 0; ///< 60 for `/h`.
  double per_pieces = 0;
  bool per_lot = false;
  bool counts_pieces = false; ///< As `pcs/h` does.
  bool is_clock = false;      ///< Such as `mm:ss`.
  std::string currency;

  [[nodiscard]] bool has_time() const { return minutes > 0 || per_minutes > 0; }

  /// With what it leaves open taken from `outer`: `s` in a column of `min/100` is `s/100`.
  [[nodiscard]] Unit within(const Unit& outer) const;

  friend bool operator==(const Unit&, const Unit&) = default;
};

using Words = std::vector<std::string>;

/// In lower case, split at signs, digits and camelCase. `/` gives `per`, and `#` gives `no`.
[[nodiscard]] Words words_of(std::string_view text);

/// Whether a list of words, with a space at each end and between them, holds this one.
[[nodiscard]] bool is_among(std::string_view word, std::string_view list);

/// The minutes in one `s`, `hours` or the like; 0 for any other word.
[[nodiscard]] double minutes_in(std::string_view word);

/// Also true of units that are never read, such as `weeks`.
[[nodiscard]] bool is_unit_word(std::string_view word);

/// Nothing unless every word is understood.
[[nodiscard]] std::optional<Unit> unit_of(const Words& words);

/// A cell of a unit column, which may hold an ERP system's code.
[[nodiscard]] std::optional<Unit> unit_in_cell(std::string_view text);

} // namespace ppl::importer

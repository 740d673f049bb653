// What a column's title says about it.
#pragma once

#include "tools/import/sheet/units.hpp"

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace ppl::importer {

enum class Field : std::uint8_t {
  ignored,
  // Of the part.
  part,
  part_description,
  routing, ///< Tells apart the routings of one part: a version, a revision, a job.
  lot,
  info,
  // Whether the row applies.
  status,
  obsolete,
  // Where a sheet has both a number and a name, the number is the name and the rest describes it.
  feature_number,
  feature,
  feature_description,
  step,
  operation_number,
  operation,
  description,
  resource_step, ///< Numbers the resources that one step needs together.
  note,
  machines,
  more_machines, ///< `Alternate machine`, beside `Machine`.
  machine_description,
  group,
  tools,
  tool_description,
  directions,
  fixture,
  after,
  // Amounts, which have units.
  time,
  setup,
  wait,
  load,
  tool_change,
  rate,
  cost,
  per,   ///< The pieces that the time is for.
  fixed, ///< Says yes where the time is for a whole lot.
  unit,
  // The rest of the header says what these are of.
  name,
  code,
  type,
};

inline constexpr std::size_t field_count = static_cast<std::size_t>(Field::type) + 1;

[[nodiscard]] constexpr bool is_amount(Field field) {
  return field >= Field::time && field <= Field::cost;
}

[[nodiscard]] constexpr bool is_one_of(Field field, std::initializer_list<Field> fields) {
  return std::find(fields.begin(), fields.end(), field) != fields.end();
}

/// How a title ends, from the likeliest to be a thing's name to the least.
enum class TitleForm : std::uint8_t { number, code, id, bare };

struct Title {
  Field field = Field::ignored;
  std::string key; ///< Its words run together, with no unit, filler or plural.
  /// Of two titles for one field, the one of the lower tier is more to the point.
  std::size_t tier = 0;
  TitleForm form = TitleForm::bare;
  bool is_qualified = false; ///< By a word such as `alternative` or `estimated`.
  bool is_alternative = false;
  bool is_chosen = false; ///< By `--column`.
  Unit unit;
  std::string unread_unit;
  Field unit_for = Field::ignored; ///< Of a unit column, if it says.

  /// A setup may be either, and its title may not say.
  [[nodiscard]] bool says_money() const;
  [[nodiscard]] bool says_time() const;
};

[[nodiscard]] Title read_title(std::string_view text);

/// One `--column TITLE=KIND`.
struct ColumnChoice {
  std::string title;
  Title kind;
};

using ColumnChoices = std::span<const ColumnChoice>;

/// Throws std::invalid_argument.
[[nodiscard]] ColumnChoice read_column_choice(std::string_view text);

/// The title as a choice reads it. A unit that the choice leaves open is the title's.
[[nodiscard]] Title read_title(std::string_view text, const ColumnChoice& choice);

/// The field's name in the manual.
[[nodiscard]] std::string_view kind_name(Field field);

/// For a shell: `--column 'TITLE=KIND'`.
[[nodiscard]] std::string column_flag(std::string_view title, std::string_view kind);

} // namespace ppl::importer

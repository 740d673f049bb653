// Reads times, prices and counts, in the ways that people and their locales write them.
#pragma once

#include "ppl/quantity.hpp"
#include "tools/import/sheet/columns.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::importer {

/// Each function gives nothing for a blank cell, and for one that it reports.
class AmountReader {
public:
  /// Checks the title's unit, and learns the decimal mark from the column, or else from the other
  /// amounts.
  AmountReader(const Columns& columns, const Column& column);

  struct Amount {
    double value = 0;
    Unit unit; ///< The cell's own, then that of the unit column, then the title's.
    const Cell* cell = nullptr;
    bool is_fixed = false; ///< The row itself says that it is for a whole lot.
  };

  [[nodiscard]] const Column& column() const { return column_; }
  [[nodiscard]] std::optional<Amount> amount(const Row& row) const;

  /// With no regard to how many pieces it is for, unless it is pieces an hour.
  [[nodiscard]] std::optional<double> minutes(const Amount& amount) const;

  /// Rounded to six places, if it is not too large.
  [[nodiscard]] std::optional<std::int64_t> micros(double value, const Cell& cell) const;

  /// Whether a cell has a number with no unit from anywhere.
  [[nodiscard]] bool lacks_unit() const { return lacks_unit_; }

  /// Whether those numbers are small enough to be hours.
  [[nodiscard]] bool looks_like_hours() const;

  /// Whether a cell gives its time in some way other than in minutes, as `1.5 h` does.
  [[nodiscard]] bool has_other_unit() const { return has_other_unit_; }

private:
  [[nodiscard]] bool is_ambiguous(std::string_view number) const;
  [[nodiscard]] std::optional<Unit> unit_of_row(const Row& row) const;
  [[nodiscard]] std::optional<Amount> read_clock(const Cell& cell, const Unit& unit) const;
  [[nodiscard]] std::optional<Amount> read_number(const Cell& cell, const Unit& outer) const;
  void report_unread(const Cell& cell) const;

  const Columns& columns_;
  const Column& column_;
  bool decimal_commas_ = false;
  bool decimal_points_ = true;
  mutable bool lacks_unit_ = false;
  mutable bool has_other_unit_ = false;
  mutable double largest_bare_ = 0;
};

/// A price as the language writes it, such as `48/h` or `15 min`; empty if there is none.
class PriceReader {
public:
  explicit PriceReader(const Columns& columns);

  [[nodiscard]] std::string read(const Row& row, Field field);

  /// Says what was made of numbers that have no unit.
  void report_bare_numbers() const;

  [[nodiscard]] const std::string& currency() const { return currency_; }

private:
  const Columns& columns_;
  std::vector<AmountReader> readers_;
  std::string currency_;
};

struct Times {
  std::optional<Minutes> run; ///< For one piece.
  std::optional<Minutes> prepare;
  Minutes wait;
};

/// The setup, run and waiting times of a row, from all the columns that bear on them.
class TimeReader {
public:
  explicit TimeReader(const Columns& columns);

  [[nodiscard]] Times read(const Row& row) const;

  /// Nothing unless the row has a whole number of pieces in its lot column.
  [[nodiscard]] std::optional<Lot> lot(const Row& row) const;

  /// Warns where there is cause to think that bare numbers are not minutes, such as a remark
  /// that speaks of another unit. It may be null.
  void report_bare_numbers(const Cell* remark) const;

private:
  [[nodiscard]] std::optional<double> pieces(const Row& row, AmountReader::Amount& time) const;

  const Columns& columns_;
  std::vector<AmountReader> times_;
  std::optional<AmountReader> per_;
  std::optional<AmountReader> lot_;
};

} // namespace ppl::importer

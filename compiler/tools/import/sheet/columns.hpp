// Finds a sheet's header row, and what each of its columns holds.
#pragma once

#include "tools/import/sheet/sheet.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace ppl::importer {

inline constexpr std::size_t header_search_rows = 200;

/// Where a sheet has both a number and a name, the number is the name and the rest describes it.
enum class Field : std::uint8_t {
  feature_number,
  feature,
  feature_description,
  operation_number,
  operation,
  description,
  machines,
  tools,
  directions,
  time,
  after,
};

/// The title of each field, or null.
class TitleCells {
public:
  const Cell*& operator[](Field field) { return cells_[static_cast<std::size_t>(field)]; }
  const Cell* operator[](Field field) const { return cells_[static_cast<std::size_t>(field)]; }

private:
  std::array<const Cell*, static_cast<std::size_t>(Field::after) + 1> cells_{};
};

struct HeaderRow {
  std::size_t index = 0; ///< In the sheet's rows.
  std::size_t known_columns = 0;
  bool complete = false; ///< It has every column that a part needs.
};

/// The first of the rows that have the most known titles.
[[nodiscard]] HeaderRow find_header(const Sheet& sheet);

/// Reads cells by their field, and reports faults by row and column. It points into the sheet.
class Columns {
public:
  /// Reports missing, repeated and ignored columns.
  Columns(const Sheet& sheet, DiagnosticSink& sink);

  [[nodiscard]] std::size_t header_index() const { return header_; }
  [[nodiscard]] const Cell* title(Field field) const { return titles_[field]; }

  /// Null if the cell is blank, or the sheet has no such column.
  [[nodiscard]] const Cell* cell(const Row& row, Field field) const;

  /// Stands for a blank cell in a message.
  [[nodiscard]] Cell blank(const Row& row, Field field) const;

  /// Puts `row 5, column C (Machines): ` before the message.
  Diagnostic& report(const Code& code, const Cell& cell, const std::string& message) const;

  [[nodiscard]] DiagnosticSink& sink() const { return sink_; }

private:
  void add(const Cell& title, std::vector<const Cell*>& ignored);
  void report_ignored(const std::vector<const Cell*>& ignored) const;
  void report_untitled() const;

  const Sheet& sheet_;
  DiagnosticSink& sink_;
  std::size_t header_ = 0;
  TitleCells titles_;
};

/// The unit that a time column's title gives, as in `Time (s)`; empty if it gives none.
[[nodiscard]] std::string unit_in_title(std::string_view title);

} // namespace ppl::importer

// Finds a sheet's header row, and what each of its columns holds.
#pragma once

#include "tools/import/sheet/sheet.hpp"
#include "tools/import/sheet/titles.hpp"

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace ppl::importer {

inline constexpr std::size_t header_search_rows = 200;

struct HeaderRow {
  std::size_t index = 0; ///< In the sheet's rows.
  std::size_t known_columns = 0;
  std::size_t chosen_columns = 0; ///< Those that `--column` names.
  bool complete = false;          ///< It has every column that a part needs.
};

[[nodiscard]] HeaderRow as_header(const Row& row, ColumnChoices choices);
[[nodiscard]] bool is_known_title(const std::string& title, ColumnChoices choices);

/// The first of the rows that have the most known titles; a complete one if there is any.
[[nodiscard]] HeaderRow find_header(const Sheet& sheet);

enum class Layout : std::uint8_t {
  routing,
  features, ///< It has tools, directions, and a Feature or After column.
  shop,     ///< A row is a machine or a tool.
};

struct Column : Title {
  const Cell* title = nullptr;
  std::vector<const Cell*> cells; ///< Those below the title that are not blank.
  const Column* units = nullptr;  ///< The column that gives each row's unit.
  bool is_reported = false;       ///< A message has said why it is not read.
  bool is_fallback = false; ///< It is read only in rows where its field's main column has nothing.

  /// Null if the cell is blank.
  [[nodiscard]] const Cell* in(const Row& row) const;
  [[nodiscard]] std::string flag(std::string_view kind) const;

  /// `C ('Machines')`
  [[nodiscard]] std::string named() const;
};

/// Reads cells by their field, and reports faults by row and column. It points into the sheet.
class Columns {
public:
  /// Reports missing, rival and ignored columns. The file's name may say what a plain `Name`
  /// column names.
  Columns(const Sheet& sheet, std::string_view file_name, bool has_shop, DiagnosticSink& sink);
  Columns(const Columns&) = delete;
  Columns& operator=(const Columns&) = delete;

  [[nodiscard]] Layout layout() const { return layout_; }
  [[nodiscard]] const Row& header() const { return sheet_.rows[header_]; }
  [[nodiscard]] std::size_t header_index() const { return header_; }
  [[nodiscard]] char separator() const { return sheet_.separator; }

  /// Those that are read, from left to right. Some fields, such as info and wait, may have several.
  [[nodiscard]] const std::vector<const Column*>& all() const { return read_; }

  /// Null if the sheet has no such column.
  [[nodiscard]] const Column* operator[](Field field) const {
    return by_field_[static_cast<std::size_t>(field)];
  }

  /// The column that names operations: their step, number, name or description. Null if none.
  [[nodiscard]] const Column* labels() const;

  /// Null if the cell is blank, or the sheet has no such column.
  [[nodiscard]] const Cell* cell(const Row& row, Field field) const;

  /// On one line; empty where `cell` is null.
  [[nodiscard]] std::string text(const Row& row, Field field) const;

  /// Stands for a blank cell in a message.
  [[nodiscard]] static Cell blank(const Row& row, const Column& column);

  /// Puts `row 5, column C (Machines): ` before the message.
  Diagnostic& report(const Code& code, const Cell& cell, const std::string& message) const;

  [[nodiscard]] DiagnosticSink& sink() const { return sink_; }

private:
  void read_titles();
  void gather_cells();
  void report_ignored() const;
  void report_missing() const;
  void report_no_header() const;
  [[nodiscard]] std::string titles() const;
  [[nodiscard]] std::string flags_to_try() const;

  const Sheet& sheet_;
  DiagnosticSink& sink_;
  std::size_t header_ = 0;
  Layout layout_ = Layout::routing;
  std::vector<Column> columns_;
  std::vector<const Column*> read_;
  std::array<const Column*, field_count> by_field_{};
};

/// Settles the fields that titles alone leave open, and leaves one column for each.
[[nodiscard]] Layout settle_columns(std::vector<Column>& columns, std::string_view file_name,
                                    bool has_shop, const Columns& reporter);

/// The best of the columns for a field, or null.
[[nodiscard]] Column* best_column(std::vector<Column>& columns, Field field);

/// Of several columns for one field, or for the order, all but one get another use or a warning.
void settle_rivals(std::vector<Column>& columns, Layout layout, const Columns& reporter);

/// The field that a title which is not read may be for.
[[nodiscard]] Field resembled_field(std::string_view title);

[[nodiscard]] std::size_t distinct_cells(const Column& column);

/// Whether more than half of the column's cells pass the test.
[[nodiscard]] bool mostly(const Column& column, bool (*test)(std::string_view));

} // namespace ppl::importer

// The part that a sheet describes, on its way to text.
#pragma once

#include "ppl/quantity.hpp"
#include "tools/import/sheet/amounts.hpp"
#include "tools/import/sheet/body.hpp"
#include "tools/import/sheet/labels.hpp"
#include "tools/import/sheet/resources.hpp"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace ppl::importer {

/// One name in an `after` cell.
struct Predecessor {
  bool is_feature = false;
  std::size_t index = 0;

  friend bool operator==(const Predecessor&, const Predecessor&) = default;
};

/// One row. An operation has several if it has a row for each of its machines.
struct Way {
  const Row* row = nullptr;
  /// By ResourceKind, in `Resources::all`. With no tools or directions, it needs none or takes any.
  std::array<Places, 3> candidates;
  std::string fixture;
  Times times;
  std::string cost;
  std::string name; ///< If it is a route of its own.

  [[nodiscard]] const Places& machines() const { return candidates[0]; }

  /// Whether one operation can hold both, with `time … on` and `prepare … on`.
  [[nodiscard]] bool is_like(const Way& other) const;
};

struct DraftOperation : Labelled {
  std::size_t feature = 0;
  std::vector<std::string> aliases; ///< Its `Operation` cell, where its label is its number.
  std::vector<Way> ways;
  std::vector<std::string> remarks; ///< `info` and `note` statements.
  std::vector<std::string> tags;
  std::vector<Predecessor> after;

  [[nodiscard]] const Row& row() const { return *ways.front().row; }
  [[nodiscard]] bool needs_routes() const;
};

/// With no label, it is one operation that stands alone.
struct DraftFeature : Labelled {
  std::string alias;
  std::vector<std::size_t> operations;
};

struct Draft {
  std::optional<Lot> lot;
  std::vector<std::string> remarks;
  std::vector<std::string> fixtures; ///< The statements that declare its own.
  std::vector<DraftFeature> features;
  std::vector<DraftOperation> operations;
  std::vector<std::size_t> sequence; ///< Every operation, if the sheet implies one order for all.
  std::string sequence_reason;
};

/// What all the parts of a sheet share.
struct SheetContext {
  const Columns& columns;
  Resources resources;
  TimeReader times;
  PriceReader prices;
};

/// The steps of an import, in order. Each reports its faults through the columns.
[[nodiscard]] Draft read_rows(const Rows& rows, SheetContext& context);
void read_order(Draft& draft, const Columns& columns);
void imply_order(Draft& draft, const Columns& columns);
void name_work(Draft& draft, const Resources& resources, Namer namer);

/// Adds a row to the operation of the same number, or reports why it is no alternative to it.
/// `is_plain` says that the label is a number or a code, and that the row above has it too.
void add_alternative(DraftOperation& operation, const DraftOperation& row, bool stands_alone,
                     bool is_plain, const SheetContext& context);

/// Settles the shop file's setup and load durations, and the tags that its fixtures need.
void fit_to_shop(std::vector<Draft>& drafts, const SheetContext& context);

/// The `info` or `note` statement for a cell of such a column.
[[nodiscard]] std::string remark(const Column& column, const Cell& cell);

struct WriteOptions {
  bool prices_time = false; ///< Each machine gets `rate 1`.
  std::string currency;
  bool explains_times = false;
};

/// What follows the title and the import, yet to be formatted.
[[nodiscard]] std::string part_text(const Draft& draft, const Resources& resources,
                                    const WriteOptions& options);

/// Likewise, for a sheet of machines or tools.
[[nodiscard]] std::string shop_text(const Rows& rows, const Columns& columns,
                                    const frontend::Part* shop);

} // namespace ppl::importer

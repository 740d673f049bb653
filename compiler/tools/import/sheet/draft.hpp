// The part that a sheet describes, on its way to text.
#pragma once

#include "ppl/quantity.hpp"
#include "tools/import/sheet/columns.hpp"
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

struct DraftOperation : Labelled {
  const Row* row = nullptr;
  std::size_t feature = 0;
  std::string alias; ///< Its `Operation` cell, where its label is its number.
  std::array<std::vector<std::size_t>, 3> candidates; ///< By ResourceKind, in `Resources::all`.
  std::optional<Minutes> time;
  std::vector<Predecessor> after;
};

/// With no label, it is one operation that stands alone.
struct DraftFeature : Labelled {
  std::string alias;
  std::vector<std::size_t> operations;
};

struct Draft {
  std::vector<DraftFeature> features;
  std::vector<DraftOperation> operations;
};

/// The steps of an import, in order. Each reports its faults through the columns.
[[nodiscard]] Draft read_rows(const Sheet& sheet, const Columns& columns, Resources& resources);
void read_order(Draft& draft, const Columns& columns);
void name_work(Draft& draft, const frontend::Part* shop);

/// `shop_path` is what the part imports, if anything.
[[nodiscard]] std::string part_text(const Draft& draft, const Resources& resources,
                                    std::string_view shop_path);

} // namespace ppl::importer

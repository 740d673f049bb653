// The cells of one sheet of a workbook, and what in their look casts doubt on them.
#pragma once

#include "tools/import/sheet/number_format.hpp"
#include "tools/import/sheet/sheet.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace pugi {
class xml_node;
} // namespace pugi

namespace ppl::importer {

struct RichText {
  std::string text; ///< After `tidy`, and without any phonetic guide.
  bool has_struck_run = false;
  bool has_plain_run = false; ///< One that takes the font of its cell.
};

struct CellStyle {
  std::size_t format = 0; ///< In `WorkbookTables::formats`.
  bool struck = false;
};

/// What the sheets of a workbook share.
struct WorkbookTables {
  std::vector<RichText> strings;
  std::vector<NumberFormat> formats{1}; ///< The first is General.
  std::vector<CellStyle> styles;
  std::vector<bool> striking_rules; ///< For each conditional format.
  bool from_1904 = false;
  bool recalculates = false;   ///< It asks for its formulas to be calculated when it is opened.
  bool is_stale = false;       ///< It was saved without calculating them.
  bool has_calculator = false; ///< Its writer says how it calculates, as every spreadsheet does.
  std::size_t cells = 0;       ///< Read so far, from all sheets.
  std::size_t text_bytes = 0;
};

struct Doubt {
  enum class Kind : std::uint8_t {
    struck,
    struck_by_rule,
    hidden_row,
    hidden_column,
    stale_formula,
    lost_format,
    merged_across,
  };

  Kind kind;
  std::size_t row;
  std::size_t column;
};

struct Worksheet {
  Sheet sheet; ///< Its cells have no spans yet.
  std::vector<Doubt> doubts;
  std::vector<bool> hidden_columns;
};

/// Throws WorkbookError.
[[nodiscard]] Worksheet read_worksheet(pugi::xml_node root, WorkbookTables& tables);

} // namespace ppl::importer

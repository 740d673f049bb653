#include "tools/import/sheet/worksheet.hpp"

#include "support/sort.hpp"
#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/xml.hpp"
#include "tools/import/sheet/zip.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace ppl::importer {
namespace {

constexpr std::size_t last_row = 1'048'576;
constexpr std::size_t last_column = 16'383;

[[noreturn]] void fail_with_damage(const std::string& what) {
  throw WorkbookError{codes::unreadable_workbook, "the workbook is damaged: " + what};
}

[[noreturn]] void fail_as_too_large() {
  throw WorkbookError{codes::import_too_large,
                      fmt::format("the workbook is past the limit of {} cells, or {} MB of text",
                                  with_commas(max_cells), max_unpacked_bytes >> 20U)};
}

struct Address {
  std::size_t row;
  std::size_t column;
};

/// `B7`, `b7` or `$B$7`. What it leaves out is as in `fallback`.
Address address_of(std::string_view reference, Address fallback) {
  std::size_t column = 0;
  std::string_view rest = reference;
  for (; !rest.empty() && !is_digit(rest.front()) && column <= last_column; rest.remove_prefix(1)) {
    if (is_ascii_alphanumeric(rest.front())) {
      column = column * 26 + (rest.front() & 0x1F);
    } else if (rest.front() != '$') {
      break;
    }
  }
  const auto row = rest.empty() ? fallback.row : parse_integer<std::size_t>(rest);
  if (!row) {
    fail_with_damage("it has a cell at " + in_quotes(reference));
  }
  return {*row, column == 0 ? fallback.column : column - 1};
}

/// The corners of `B7:C9`, `B:C` or `B7`.
std::pair<Address, Address> corners_of(std::string_view range) {
  const std::size_t colon = range.find(':');
  return {address_of(range.substr(0, colon), {1, 0}),
          address_of(range.substr(colon + 1), {last_row, last_column})};
}

bool is_hidden(Xml line, const char* size) {
  return line.attribute("hidden").as_bool() || line.attribute(size).as_double(1) == 0;
}

/// Of two cells at one address, the later stays.
void sort_cells(std::vector<Cell>& cells) {
  const auto key = [](const Cell& cell) {
    return SortKey{static_cast<std::uint32_t>(cell.row), static_cast<std::uint32_t>(cell.column)};
  };
  stable_sort_by(cells, key);
  for (std::size_t index = 1; index < cells.size(); ++index) {
    if (key(cells[index - 1]) == key(cells[index])) {
      cells[index - 1].text.clear();
    }
  }
  std::erase_if(cells, [](const Cell& cell) { return cell.text.empty(); });
}

class WorksheetReader {
public:
  WorksheetReader(Xml root, WorkbookTables& tables)
      : root_{root}, tables_{tables},
        recalculates_{tables.recalculates ||
                      child(root, "sheetCalcPr").attribute("fullCalcOnLoad").as_bool()} {}

  Worksheet read() {
    read_hidden_columns();
    std::vector<Cell> cells = read_cells();
    sort_cells(cells);
    for (Cell& cell : cells) {
      if (rows_.empty() || rows_.back().front().row != cell.row) {
        rows_.emplace_back();
      }
      rows_.back().push_back(std::move(cell));
    }
    read_striking_rules();
    fill_merged();
    return {{.rows = std::move(rows_)}, std::move(doubts_), std::move(hidden_columns_)};
  }

private:
  /// Ranges may overlap, so the work that they make has a limit too.
  void count_steps(std::size_t steps) {
    steps_ += steps;
    if (steps_ > 4 * max_cells) {
      fail_as_too_large();
    }
  }

  /// One shared string can fill many cells, so their text counts as unpacked size too.
  void count_cell(const Cell& cell) {
    tables_.text_bytes += cell.text.size() + 3;
    if (++tables_.cells > max_cells || tables_.text_bytes + last_row > max_unpacked_bytes) {
      fail_as_too_large();
    }
  }

  void doubt_if(bool condition, Doubt::Kind kind, const Cell& cell) {
    if (condition && !cell.text.empty()) {
      doubts_.push_back({kind, cell.row, cell.column});
    }
  }

  void read_hidden_columns() {
    for (const Xml columns : children(child(root_, "cols"), "col")) {
      const std::size_t last = is_hidden(columns, "width") ? columns.attribute("max").as_uint() : 0;
      for (std::size_t number = std::max(columns.attribute("min").as_uint(), 1U);
           number <= std::min(last, hidden_columns_.size()); ++number) {
        count_steps(1);
        hidden_columns_[number - 1] = true;
      }
    }
  }

  std::vector<Cell> read_cells() {
    const std::vector<Xml> rows = children(child(root_, "sheetData"), "row");
    // Counting is quick, so a huge sheet is refused before any of it is read.
    std::size_t filled = 0;
    for (const Xml row : rows) {
      for (const Xml node : row.children()) {
        filled += node.first_child() ? 1 : 0;
      }
    }
    if (filled > max_cells) {
      fail_as_too_large();
    }
    std::vector<Cell> cells;
    cells.reserve(filled);
    Address next{0, 0};
    for (const Xml row : rows) {
      next = {row.attribute("r").as_ullong(next.row + 1), 0};
      const bool hidden = is_hidden(row, "ht");
      const unsigned style = row.attribute("s").as_uint();
      const bool struck = style < tables_.styles.size() && tables_.styles[style].struck;
      for (const Xml node : children(row, "c")) {
        const Address address = address_of(node.attribute("r").value(), next);
        next = {address.row, address.column + 1};
        if (address.row == 0 || address.row > last_row || address.column > last_column) {
          fail_with_damage("it has a cell outside the sheet");
        }
        Cell cell{address.row, address.column};
        read_cell(node, struck, cell);
        doubt_if(hidden, Doubt::Kind::hidden_row, cell);
        if (!cell.text.empty()) {
          count_cell(cell);
          cells.push_back(std::move(cell));
        }
      }
    }
    return cells;
  }

  void read_cell(Xml node, bool in_struck_row, Cell& cell) {
    const std::string_view type = node.attribute("t").as_string("n");
    const Xml saved = child(node, "v");
    const std::string_view value = trimmed(saved.text().get());
    const pugi::xml_attribute style_number = node.attribute("s");
    const bool has_style = style_number.as_uint() < tables_.styles.size();
    const CellStyle style = has_style ? tables_.styles[style_number.as_uint()] : CellStyle{};
    bool struck = style.struck || (in_struck_row && !style_number);
    const auto take = [&](const RichText& rich) {
      cell.text = rich.text;
      struck = rich.has_struck_run || (struck && rich.has_plain_run);
    };
    const Xml formula = child(node, "f");
    // A library that cannot calculate saves 0 or nothing, and leaves the rest to the spreadsheet.
    const bool is_zero = formula && type != "s" && parse_double(value) == 0.0;
    const bool is_unsaved = value.empty() && (type != "str" || !saved || recalculates_);
    if (const Xml text = child(node, "is")) {
      take(rich_text(text));
    } else if (formula && (is_unsaved || (is_zero && recalculates_))) {
      cell.is_error = true;
      cell.text = "=" + tidy(formula.text().get());
    } else if (value.empty()) {
      return;
    } else if (type == "s") {
      take(shared_string(value, cell));
    } else {
      read_value(type, value, tables_.formats[style.format], cell);
    }
    doubt_if(struck, Doubt::Kind::struck, cell);
    doubt_if(formula && !cell.is_error &&
                 (recalculates_ || tables_.is_stale || (is_zero && !tables_.has_calculator)),
             Doubt::Kind::stale_formula, cell);
    doubt_if(cell.number && !has_style && style_number.as_uint() > 0, Doubt::Kind::lost_format,
             cell);
  }

  [[nodiscard]] const RichText& shared_string(std::string_view value, const Cell& cell) const {
    const std::size_t index = parse_integer<std::size_t>(value).value_or(SIZE_MAX);
    if (index >= tables_.strings.size()) {
      fail_with_damage(
          fmt::format("the text of cell {}{} is missing", column_letters(cell.column), cell.row));
    }
    return tables_.strings[index];
  }

  void read_value(std::string_view type, std::string_view value, const NumberFormat& format,
                  Cell& cell) const {
    if (type == "b") {
      cell.text = value == "0" || ascii_lower(value) == "false" ? "FALSE" : "TRUE";
    } else if (const auto number = parse_double(value); number && (type == "n" || type == "d")) {
      format.show(*number, tables_.from_1904, cell);
    } else if (type == "d") {
      format.show_iso(value, cell);
    } else {
      cell.text = tidy(unescape(value));
      cell.is_error = type == "e";
    }
  }

  /// Calls `visit` with each row that the range crosses, and that row's cells inside it.
  template <class Visit>
  void visit_range(Address first, Address last, Visit visit) {
    auto row = std::ranges::lower_bound(rows_, first.row, {},
                                        [](const Row& each) { return each.front().row; });
    for (; row != rows_.end() && row->front().row <= last.row; ++row) {
      const auto begin = std::ranges::lower_bound(*row, first.column, {}, &Cell::column);
      const std::span<Cell> inside{
          begin, std::ranges::upper_bound(begin, row->end(), last.column, {}, &Cell::column)};
      count_steps(inside.size() + 1);
      visit(*row, inside);
    }
  }

  void read_striking_rules() {
    for (const Xml rules : children(root_, "conditionalFormatting")) {
      const bool may_strike = std::ranges::any_of(children(rules, "cfRule"), [&](Xml rule) {
        const std::size_t format = rule.attribute("dxfId").as_uint(UINT32_MAX);
        return format < tables_.striking_rules.size() && tables_.striking_rules[format];
      });
      std::string_view ranges = may_strike ? trimmed(rules.attribute("sqref").value()) : "";
      while (!ranges.empty()) {
        const std::string_view range = ranges.substr(0, ranges.find(' '));
        ranges = trimmed(ranges.substr(range.size()));
        const auto [first, last] = corners_of(range);
        visit_range(first, last, [&](const Row&, std::span<Cell> inside) {
          if (!inside.empty()) {
            doubt_if(true, Doubt::Kind::struck_by_rule, inside.front());
          }
        });
      }
    }
  }

  /// Gives each row of a merged range the value at its top left, and drops what the range covers.
  /// Rows that hold nothing else stay empty.
  void fill_merged() {
    std::vector<Row> copies(rows_.size());
    for (const Xml range : children(child(root_, "mergeCells"), "mergeCell")) {
      const std::pair<Address, Address> corners =
          corners_of(range.attribute("ref").as_string("A1"));
      const Address first = corners.first;
      const Cell* top = nullptr;
      visit_range(first, corners.second, [&](const Row& row, std::span<Cell> inside) {
        for (Cell& cell : inside) {
          if (cell.row == first.row && cell.column == first.column) {
            cell.width = std::min(corners.second.column, last_column) - first.column + 1;
            top = &cell;
          } else {
            cell.text.clear();
          }
        }
        if (top != nullptr && row.front().row != first.row) {
          count_cell(*top);
          Cell& copy = copies[&row - rows_.data()].emplace_back(*top);
          copy.row = row.front().row;
          copy.from_above = true;
        }
      });
    }
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      Row& row = rows_[index];
      std::erase_if(row, [](const Cell& cell) { return cell.text.empty(); });
      if (!row.empty() && !copies[index].empty()) {
        row.insert(row.end(), copies[index].begin(), copies[index].end());
        sort_cells(row);
      }
    }
    std::erase_if(rows_, [](const Row& row) { return row.empty(); });
  }

  Xml root_;
  WorkbookTables& tables_;
  bool recalculates_;
  std::vector<bool> hidden_columns_ = std::vector<bool>(last_column + 1);
  std::vector<Row> rows_;
  std::vector<Doubt> doubts_;
  std::size_t steps_ = 0;
};

} // namespace

Worksheet read_worksheet(pugi::xml_node root, WorkbookTables& tables) {
  return WorksheetReader{root, tables}.read();
}

} // namespace ppl::importer
